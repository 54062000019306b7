#include "model/dengue/transmission_kernel.h"

#include "model/dengue/traits.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "model/dengue/transmission_kernel.cpp"
#include <hwy/foreach_target.h>

#include "model/lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace aedescast::model::HWY_NAMESPACE {
namespace {

HWY_INLINE Traits<Lanes> thermal_traits(const DengueParameters& p, DengueParameters::Traits traits,
                                        Lanes temperature) {
  if (traits != DengueParameters::Traits::exponential) {
    const ThermalTraits& t = traits == DengueParameters::Traits::aegypti ? p.aegypti : p.albopictus;
    return {evaluate(t.biting, temperature), evaluate(t.to_human, temperature),
            evaluate(t.to_mosquito, temperature), evaluate(t.incubation, temperature)};
  }
  const ExponentialTraits& t = p.exponential;
  const Lanes biting = t.biting * exp(t.slope * (temperature - t.reference_temperature));
  return {where(hn::Or(temperature<t.low, temperature> t.high), 0, biting),
          t.human_factor * t.to_human, t.to_mosquito, 0};
}

[[maybe_unused]] Traits<double> traits_in_first_lane(double temperature,
                                                     const DengueParameters& p) {
  const Traits<Lanes> traits = thermal_traits(p, p.traits, temperature);
  return {first_lane(traits.biting), first_lane(traits.to_human), first_lane(traits.to_mosquito),
          first_lane(traits.incubation)};
}

HWY_INLINE Lanes suitability_where_present(const VectorConditions& vector, std::size_t cell) {
  const Lanes suitability = load(vector.suitability, cell);
  if (vector.presence == nullptr || vector.presence->empty()) return suitability;
  return suitability * load(*vector.presence, cell);
}

void set_transmission_in_lanes(const DengueParameters& p, const Field& mosquitoes_per_person,
                               const Field& temperature, std::span<const VectorConditions> vectors,
                               const Field& people, DengueDay& today, Block block) {
  const double infectious_days_per_infection =
      p.onset_rate() / ((p.death_rate() + p.onset_rate()) * (p.death_rate() + p.recovery_rate()));
  const bool mass_action = p.coupling == DengueParameters::Coupling::mass_action;
  for (std::size_t cell = block.begin; cell < block.end; cell += lane_count) {
    const Lanes at_best =
        mosquitoes_per_person.empty() ? p.mosquitoes_per_person : load(mosquitoes_per_person, cell);
    Lanes r0_squared = 0;
    for (std::size_t k = 0; k < vectors.size(); ++k) {
      VectorRates& rates = today.vectors[k];
      const Traits<Lanes> traits = thermal_traits(p, vectors[k].traits, load(temperature, cell));
      const Lanes biting = vectors[k].human_bite_fraction * traits.biting;
      const Lanes to_human = biting * traits.to_human;
      const Lanes to_mosquito = biting * traits.to_mosquito;
      const Lanes mortality =
          clamp(load(vectors[k].adult_mortality, cell), 1e-6, p.max_mosquito_mortality);
      const Lanes ratio =
          where(load(people, cell) > 0, at_best * suitability_where_present(vectors[k], cell), 0);
      const Lanes biting_days =
          rates.incubates ? traits.incubation / ((traits.incubation + mortality) * mortality)
                          : 1 / mortality;

      store(rates.human_infection, cell, mass_action ? to_human * ratio : to_human);
      store(rates.mosquito_infection, cell, to_mosquito);
      store(rates.incubation, cell, traits.incubation);
      store(rates.mortality, cell, mortality);
      store(rates.per_person, cell, ratio);
      r0_squared =
          r0_squared + to_human * to_mosquito * ratio * infectious_days_per_infection * biting_days;
    }
    store(today.r0, cell, sqrt(r0_squared));
    store(today.infections, cell, 0);
  }
}

/// One species' part in the equations. Rates are in 1/day.
struct VectorTerms {
  double skipping_incubation;  ///< fraction of newly infected mosquitoes
  Lanes mosquitoes, per_infectious_mosquito, per_infectious_person, incubation, mortality;
};

/// The unknowns are the human compartments, the count of infections, and each vector's Em and Im.
constexpr std::size_t first_vector = human_compartments.size() + 1;

template <std::size_t species>
struct Reactions {
  using Unknowns = std::array<Lanes, first_vector + 2 * species>;

  double death, onset, recovery, waning, imports;    ///< 1/day
  double leak_never_infected, leak_infected_before;  ///< what the vaccine lets through
  Lanes births{}, vaccination{};
  std::array<VectorTerms, species> vectors{};

  HWY_INLINE Unknowns slope(const Unknowns& y) const {
    static_assert(human_compartments.size() == 7, "every compartment needs an equation");
    const Lanes s0 = y[0], s1 = y[1], e = y[2], i = y[3], r = y[4], v0 = y[5], v1 = y[6];
    Lanes force = vectors[0].per_infectious_mosquito * y[first_vector + 1];
    for (std::size_t k = 1; k < species; ++k) {
      force = force + vectors[k].per_infectious_mosquito * y[first_vector + 2 * k + 1];
    }
    const Lanes leaving_s = force + (imports + death) + vaccination;
    const Lanes infected_v0 = leak_never_infected * force * v0;
    const Lanes infected_v1 = leak_infected_before * force * v1;
    const Lanes infections = force * (s0 + s1) + infected_v0 + infected_v1;
    Unknowns change{births - leaving_s * s0,
                    waning * r - leaving_s * s1,
                    infections + imports * (s0 + s1) - (death + onset) * e,
                    onset * e - (death + recovery) * i,
                    recovery * i - (death + waning) * r,
                    vaccination * s0 - death * v0 - infected_v0,
                    vaccination * s1 - death * v1 - infected_v1,
                    infections};
#pragma GCC unroll 2
    for (std::size_t k = 0; k < species; ++k) {
      const VectorTerms& v = vectors[k];
      const std::size_t em = first_vector + 2 * k;
      const std::size_t im = em + 1;
      const Lanes infected = v.per_infectious_person * i * max(v.mosquitoes - y[em] - y[im], 0);
      const Lanes infectious_at_once = v.skipping_incubation * infected;
      change[em] = infected - infectious_at_once - (v.incubation + v.mortality) * y[em];
      change[im] = infectious_at_once + v.incubation * y[em] - v.mortality * y[im];
    }
    return change;
  }
};

template <std::size_t species>
void step_reactions_of(const DengueParameters& p, const Vaccination& vaccine, DengueDay& today,
                       DengueState& state, Block block) {
  std::array<Field*, first_vector + 2 * species> fields{};
  auto field = fields.begin();
  for (const auto& compartment : human_compartments) *field++ = &(state.*compartment.values);
  *field++ = &today.infections;
  for (auto& [incubating, infectious] : state.vectors) {
    *field++ = &incubating;
    *field++ = &infectious;
  }
  Reactions<species> system{p.death_rate(),
                            p.onset_rate(),
                            p.recovery_rate(),
                            p.waning_rate(),
                            p.import_rate(),
                            1 - vaccine.efficacy_never_infected,
                            1 - vaccine.efficacy_infected_before};
  for (std::size_t cell = block.begin; cell < block.end; cell += lane_count) {
    const Lanes people = load(state.people, cell);
    if (!any(people > 0)) continue;
    const Lanes per_person = where(people > 0, 1 / max(people, 1e-30), 0);
    system.births = system.death * people;
    system.vaccination = load(today.vaccination_rate, cell);
    for (std::size_t k = 0; k < species; ++k) {
      const VectorRates& rates = today.vectors[k];
      system.vectors[k] = {rates.incubates ? 0.0 : 1.0,
                           load(rates.per_person, cell) * people,
                           load(rates.human_infection, cell) * per_person,
                           load(rates.mosquito_infection, cell) * per_person,
                           load(rates.incubation, cell),
                           load(rates.mortality, cell)};
    }

    typename Reactions<species>::Unknowns y{};
#pragma GCC unroll 12
    for (std::size_t k = 0; k < fields.size(); ++k) y[k] = load(*fields[k], cell);
    runge_kutta_step(system, y, p.step_days);
#pragma GCC unroll 12
    for (std::size_t k = 0; k < fields.size(); ++k)
      store(*fields[k], cell, flush_to_zero(max(y[k], 0)));
  }
}

void step_reactions_in_lanes(const DengueParameters& p, const Vaccination& vaccine,
                             DengueDay& today, DengueState& state, Block block) {
  constexpr std::array<decltype(&step_reactions_of<1>), most_vectors> kernels{step_reactions_of<1>,
                                                                              step_reactions_of<2>};
  kernels.at(state.vectors.size() - 1)(p, vaccine, today, state, block);
}

double project_cells_in_lanes(DengueState& state, bool fixed_population, Block block) {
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
    if (!fixed_population) store(state.people, cell, infected + healthy);

    // Arrivals can outnumber the people of a cell that is all but empty.
    const Lanes people = load(state.people, cell);
    const Lanes kept = where(infected > people, people / max(infected, 1e-30), 1);
    store(state.exposed, cell, kept * exposed);
    store(state.infectious, cell, kept * infectious);
    if (!fixed_population) continue;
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

void set_transmission(const DengueParameters& parameters, const Field& mosquitoes_per_person,
                      const Field& temperature, std::span<const VectorConditions> vectors,
                      const Field& people, DengueDay& today, Block block) {
  HWY_DYNAMIC_DISPATCH(set_transmission_in_lanes)
  (parameters, mosquitoes_per_person, temperature, vectors, people, today, block);
}

void step_reactions(const DengueParameters& parameters, const Vaccination& vaccination,
                    DengueDay& today, DengueState& state, Block block) {
  HWY_DYNAMIC_DISPATCH(step_reactions_in_lanes)(parameters, vaccination, today, state, block);
}

double project_cells(DengueState& state, bool fixed_population, Block block) {
  return HWY_DYNAMIC_DISPATCH(project_cells_in_lanes)(state, fixed_population, block);
}

Traits<double> traits_at(double temperature, const DengueParameters& parameters) {
  return HWY_STATIC_DISPATCH(traits_in_first_lane)(temperature, parameters);
}

}  // namespace aedescast::model
#endif
