#include "model/dengue/transmission_kernel.h"

#include "model/dengue/traits.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "model/dengue/transmission_kernel.cpp"
#include <hwy/foreach_target.h>

#include "model/lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace aedescast::model::HWY_NAMESPACE {
namespace {

bool incubates(const DengueParameters& p) {
  return p.traits != DengueParameters::Traits::exponential;
}

HWY_INLINE Traits<Lanes> thermal_traits(const DengueParameters& p, Lanes temperature) {
  if (incubates(p)) {
    const ThermalTraits& t =
        p.traits == DengueParameters::Traits::aegypti ? p.aegypti : p.albopictus;
    return {evaluate(t.biting, temperature), evaluate(t.to_human, temperature),
            evaluate(t.to_mosquito, temperature), evaluate(t.incubation, temperature)};
  }
  const ExponentialTraits& t = p.exponential;
  const Lanes biting = t.biting * exp(t.slope * (temperature - t.reference_temperature));
  return {where(hn::Or(temperature<t.low, temperature> t.high), 0, biting),
          t.human_factor * t.to_human, t.to_mosquito, 0};
}

void set_transmission_in_lanes(const DengueParameters& p, const VectorConditions& conditions,
                               const Field& people, DengueDay& today, Block block) {
  const double infectious_days_per_infection =
      p.onset_rate() / ((p.death_rate() + p.onset_rate()) * (p.death_rate() + p.recovery_rate()));
  for (std::size_t cell = block.begin; cell < block.end; cell += lane_count) {
    const Traits<Lanes> traits = thermal_traits(p, load(conditions.temperature, cell));
    const Lanes to_human = traits.biting * traits.to_human;
    const Lanes to_mosquito = traits.biting * traits.to_mosquito;
    const Lanes mortality =
        clamp(load(conditions.adult_mortality, cell), 1e-6, p.max_mosquito_mortality);
    const Lanes ratio = where(load(people, cell) > 0,
                              p.mosquitoes_per_person * load(conditions.suitability, cell), 0);
    const Lanes biting_days =
        incubates(p) ? traits.incubation / ((traits.incubation + mortality) * mortality)
                     : 1 / mortality;
    const bool mass_action = p.coupling == DengueParameters::Coupling::mass_action;
    store(today.human_infection, cell, mass_action ? to_human * ratio : to_human);
    store(today.mosquito_infection, cell, to_mosquito);
    store(today.incubation, cell, traits.incubation);
    store(today.mosquito_mortality, cell, mortality);
    store(today.mosquitoes_per_person, cell, ratio);
    store(today.r0, cell,
          sqrt(to_human * to_mosquito * ratio * infectious_days_per_infection * biting_days));
    store(today.infections, cell, 0);
  }
}

/// S0, S1, E, I, R, V0, V1, Em, Im, and the count of infections.
using Compartments = std::array<Lanes, 10>;

struct Reactions {
  double death, onset, recovery, waning, imports;    ///< 1/day
  double leak_never_infected, leak_infected_before;  ///< what the vaccine lets through
  double skipping_incubation;                        ///< share of newly infected mosquitoes
  Lanes births{}, mosquitoes{}, per_infectious_mosquito{}, per_infectious_person{}, incubation{},
      mosquito_mortality{}, vaccination{};

  HWY_INLINE Compartments slope(const Compartments& y) const {
    const auto& [s0, s1, e, i, r, v0, v1, em, im, count] = y;
    const Lanes force = per_infectious_mosquito * im;
    const Lanes leaving_s = force + (imports + death) + vaccination;
    const Lanes infected_v0 = leak_never_infected * force * v0;
    const Lanes infected_v1 = leak_infected_before * force * v1;
    const Lanes infections = force * (s0 + s1) + infected_v0 + infected_v1;
    const Lanes infected_mosquitoes = per_infectious_person * i * max(mosquitoes - em - im, 0);
    const Lanes infectious_at_once = skipping_incubation * infected_mosquitoes;
    return {births - leaving_s * s0,
            waning * r - leaving_s * s1,
            infections + imports * (s0 + s1) - (death + onset) * e,
            onset * e - (death + recovery) * i,
            recovery * i - (death + waning) * r,
            vaccination * s0 - death * v0 - infected_v0,
            vaccination * s1 - death * v1 - infected_v1,
            infected_mosquitoes - infectious_at_once - (incubation + mosquito_mortality) * em,
            infectious_at_once + incubation * em - mosquito_mortality * im,
            infections};
  }
};

void step_reactions_in_lanes(const DengueParameters& p, const Vaccination& vaccine,
                             DengueDay& today, DengueState& state, Block block) {
  const std::array fields{&state.never_infected,
                          &state.susceptible_again,
                          &state.exposed,
                          &state.infectious,
                          &state.recovered,
                          &state.vaccinated_never_infected,
                          &state.vaccinated_again,
                          &state.incubating_mosquitoes,
                          &state.infectious_mosquitoes,
                          &today.infections};
  Reactions system{p.death_rate(),
                   p.onset_rate(),
                   p.recovery_rate(),
                   p.waning_rate(),
                   p.import_rate(),
                   1 - vaccine.efficacy_never_infected,
                   1 - vaccine.efficacy_infected_before,
                   incubates(p) ? 0.0 : 1.0};
  for (std::size_t cell = block.begin; cell < block.end; cell += lane_count) {
    const Lanes people = load(state.people, cell);
    const Lanes per_person = where(people > 0, 1 / max(people, 1e-30), 0);
    system.births = system.death * people;
    system.mosquitoes = load(today.mosquitoes_per_person, cell) * people;
    system.per_infectious_mosquito = load(today.human_infection, cell) * per_person;
    system.per_infectious_person = load(today.mosquito_infection, cell) * per_person;
    system.incubation = load(today.incubation, cell);
    system.mosquito_mortality = load(today.mosquito_mortality, cell);
    system.vaccination = load(today.vaccination_rate, cell);

    Compartments y;
#pragma GCC unroll 10
    for (std::size_t k = 0; k < y.size(); ++k) y[k] = load(*fields[k], cell);
    runge_kutta_step(system, y, p.step_days);
#pragma GCC unroll 10
    for (std::size_t k = 0; k < y.size(); ++k) store(*fields[k], cell, without_dust(max(y[k], 0)));
  }
}

double project_cells_in_lanes(DengueState& state, bool to_census, Block block) {
  const std::array healthy_fields{&state.never_infected, &state.susceptible_again, &state.recovered,
                                  &state.vaccinated_never_infected, &state.vaccinated_again};
  Lanes total = 0;
  for (std::size_t cell = block.begin; cell < block.end; cell += lane_count) {
    const Lanes exposed = max(load(state.exposed, cell), 0);
    const Lanes infectious = max(load(state.infectious, cell), 0);
    const Lanes infected = exposed + infectious;
    Lanes healthy = 0;
    for (const Field* field : healthy_fields) healthy = healthy + load(*field, cell);
    total = total + infected + healthy;
    if (!to_census) store(state.people, cell, infected + healthy);

    // Arrivals can outnumber the people of a cell that is all but empty.
    const Lanes people = load(state.people, cell);
    const Lanes kept = where(infected > people, people / max(infected, 1e-30), 1);
    store(state.exposed, cell, kept * exposed);
    store(state.infectious, cell, kept * infectious);
    if (!to_census) continue;
    const Lanes room = max(people - infected, 0);
    const Lanes factor = room / max(healthy, 1e-30);
    for (Field* field : healthy_fields) store(*field, cell, factor * load(*field, cell));
    store(state.never_infected, cell, where(healthy > 0, load(state.never_infected, cell), room));
  }
  return hn::GetLane(hn::SumOfLanes(Tag(), total.raw));
}

}  // namespace
}  // namespace aedescast::model::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace aedescast::model {

HWY_EXPORT(set_transmission_in_lanes);
HWY_EXPORT(step_reactions_in_lanes);
HWY_EXPORT(project_cells_in_lanes);

void set_transmission(const DengueParameters& parameters, const VectorConditions& conditions,
                      const Field& people, DengueDay& today, Block block) {
  HWY_DYNAMIC_DISPATCH(set_transmission_in_lanes)(parameters, conditions, people, today, block);
}

void step_reactions(const DengueParameters& parameters, const Vaccination& vaccination,
                    DengueDay& today, DengueState& state, Block block) {
  HWY_DYNAMIC_DISPATCH(step_reactions_in_lanes)(parameters, vaccination, today, state, block);
}

double project_cells(DengueState& state, bool to_census, Block block) {
  return HWY_DYNAMIC_DISPATCH(project_cells_in_lanes)(state, to_census, block);
}

Traits<double> traits_at(double temperature, const DengueParameters& parameters) {
  const auto traits = HWY_STATIC_DISPATCH(thermal_traits)(parameters, temperature);
  return {first_lane(traits.biting), first_lane(traits.to_human), first_lane(traits.to_mosquito),
          first_lane(traits.incubation)};
}

}  // namespace aedescast::model
#endif
