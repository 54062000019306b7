#include "model/mosquito/life_cycle_kernel.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "model/mosquito/life_cycle_kernel.cpp"
#include <hwy/foreach_target.h>

#include "model/mosquito/formulas-inl.h"

HWY_BEFORE_NAMESPACE();
namespace aedescast::model::HWY_NAMESPACE {
namespace {

/// Eggs, diapausing eggs, juveniles, immature females and adults.
using Stages = std::array<Lanes, 5>;

/// What holds for a whole day in a vector of cells.
struct Conditions {
  Lanes temperature;
  Lanes hatching;
  Lanes capacity;
  Lanes diapause_share;
  Lanes spring_hatching;  ///< 1/day
  Lanes capacity_factor;
  Lanes larvicide;   ///< 1/day
  Lanes adulticide;  ///< 1/day
};

/// Whether nothing can change today in any of the cells, as on ice and in northern winters.
HWY_INLINE bool is_dormant(const Stages& stages, const Conditions& c) {
  const auto& [eggs, diapausing, juveniles, immatures, adults] = stages;
  const Lanes awake = eggs + juveniles + immatures + adults + c.spring_hatching * diapausing;
  return !any(awake > 0);
}

/// The equations of the life cycle, with their rates held.
class Flows {
 public:
  HWY_INLINE Flows(const ThermalRates<Lanes>& r, const Conditions& c, Lanes winter_survival,
                   const LifeCycleParameters& p)
      // RK4 is unstable once a step loses 2.8 times a stage. Faster losses, which frost and
      // crowding bring, empty a stage within the day either way.
      : fastest_(2.0 * p.steps_per_day),
        laying_(r.fecundity * (1 - c.diapause_share)),
        diapause_laying_(r.fecundity * c.diapause_share),
        hatching_(c.hatching * r.egg_development),
        egg_loss_(min(r.egg_mortality + hatching_, fastest_)),
        waking_(c.hatching * c.spring_hatching),
        waking_alive_(waking_ * winter_survival),
        juvenile_loss_(r.juvenile_mortality + r.juvenile_development),
        crowding_(1 / c.capacity),
        emergence_(p.female_share * r.juvenile_development),
        maturation_(r.maturation),
        immature_loss_(min(r.adult_mortality + r.maturation, fastest_)),
        adult_loss_(min(r.adult_mortality, fastest_)) {}

  HWY_INLINE Stages slope(const Stages& stages) const {
    const auto& [eggs, diapausing, juveniles, immatures, adults] = stages;
    const Lanes juvenile_loss = clamp(juvenile_loss_ + crowding_ * juveniles, 0, fastest_);
    return {laying_ * adults - egg_loss_ * eggs, diapause_laying_ * adults - waking_ * diapausing,
            hatching_ * eggs + waking_alive_ * diapausing - juvenile_loss * juveniles,
            emergence_ * juveniles - immature_loss_ * immatures,
            maturation_ * immatures - adult_loss_ * adults};
  }

  HWY_INLINE void advance(Stages& stages, double days) const {
    runge_kutta_step(*this, stages, days);
#pragma GCC unroll 5
    for (Lanes& stage : stages) stage = max(stage, 0);
  }

 private:
  Lanes fastest_, laying_, diapause_laying_, hatching_, egg_loss_, waking_, waking_alive_,
      juvenile_loss_, crowding_, emergence_, maturation_, immature_loss_, adult_loss_;
};

class DayKernel {
 public:
  explicit DayKernel(const LifeCycleStep& step)
      : s_(step),
        p_(step.parameters),
        biology_(step.parameters),
        two_stage_(step.suitability.kind == SuitabilityParameters::Kind::two_stage),
        step_days_(1.0 / p_.steps_per_day),
        todays_slot_(static_cast<std::size_t>(s_.state.days_simulated) %
                     s_.state.recent_temperatures.size()),
        swings_(p_.diurnal ? swing_of(p_.steps_per_day + 1) : 0) {
    const double retention = p_.capacity.retention;
    capacity_per_water_ =
        p_.capacity.scale * (1 - retention) / (1 - std::pow(retention, s_.state.days_simulated));
    if (two_stage_) {
      const TwoStage& model = s_.suitability.two_stage;
      best_two_stage_adults_ = first_lane(
          two_stage_adults(model, model.optimum, two_stage_mortality(model, model.optimum), 0));
    }
  }

  HWY_INLINE void step(std::size_t cell, Lanes day_hours, Lanes diapause_share) {
    Conditions c = update_conditions(cell, day_hours, diapause_share);
    Stages stages = s_.moves_stages ? load_stages(cell) : Stages{};
    const bool awake = !is_dormant(stages, c);
    const bool has_results = wants_results(cell);
    ThermalRates<Lanes> rates{};
    if (awake || has_results) {
      c.hatching = rain_hatching(p_.hatching, load(s_.forcing.weather.precipitation, cell)) +
                   load(s_.habitat.human_hatching, cell);
      rates = controlled_rates(c);
    }
    Lanes mean_fecundity = rates.fecundity;
    if (p_.diurnal) {
      mean_fecundity = follow_daily_cycle(cell, c, rates, day_hours, awake, stages);
    } else if (const Lanes coldest = coldest_after(cell, c.temperature); awake) {
      const Flows flows(rates, c, winter_survival(c, coldest), p_);
      for (int count = 0; count < p_.steps_per_day; ++count) flows.advance(stages, step_days_);
    }
    if (awake) store_stages(cell, stages);
    if (!has_results) return;
    const Lanes adults = stages.back();
    store(s_.today.eggs_laid, cell, flush_to_zero(mean_fecundity * adults));
    store(s_.today.capacity, cell, c.capacity);
    store(s_.today.hatching, cell, c.hatching);
    store_suitability(cell, c, rates, flush_to_zero(adults));
  }

  /// A saturated suitability would not notice vector control. After `step`, this caps it at the
  /// fraction of the steady state's adults that control leaves.
  HWY_INLINE void cap_suitability(std::size_t cell) const {
    Conditions c{};
    c.temperature = load(s_.forcing.weather.temperature, cell);
    c.hatching = load(s_.today.hatching, cell);
    c.capacity = max(capacity_per_water_ * load(s_.state.water, cell), p_.capacity.minimum);
    c.capacity_factor = 1;
    const Lanes all = steady_adults(c, controlled_rates(c));
    load_control(cell, c);
    c.capacity = load(s_.today.capacity, cell);
    const Lanes left = steady_adults(c, controlled_rates(c));
    const Lanes cap = where(all > 0, left / max(all, 1e-30), 1);
    store(s_.today.suitability, cell, min(load(s_.today.suitability, cell), cap));
  }

 private:
  HWY_INLINE bool wants_results(std::size_t cell) const {
    if (s_.today.suitability.empty()) return false;
    return s_.moves_stages || s_.presence.empty() || any(load(s_.presence, cell) > 0);
  }

  HWY_INLINE Stages load_stages(std::size_t cell) const {
    const MosquitoState& state = s_.state;
    return {load(state.eggs, cell), load(state.diapausing_eggs, cell), load(state.juveniles, cell),
            load(state.immatures, cell), load(state.adults, cell)};
  }

  HWY_INLINE void store_stages(std::size_t cell, const Stages& stages) const {
    const auto& [eggs, diapausing, juveniles, immatures, adults] = stages;
    store(s_.state.eggs, cell, flush_to_zero(eggs));
    store(s_.state.diapausing_eggs, cell, flush_to_zero(diapausing));
    store(s_.state.juveniles, cell, flush_to_zero(juveniles));
    store(s_.state.immatures, cell, flush_to_zero(immatures));
    store(s_.state.adults, cell, flush_to_zero(adults));
  }

  HWY_INLINE void load_control(std::size_t cell, Conditions& c) const {
    c.capacity_factor = load(s_.control.capacity_factor, cell);
    c.larvicide = load(s_.control.juvenile_mortality, cell);
    c.adulticide = load(s_.control.adult_mortality, cell);
  }

  /// All but the hatching. Also moves on the memory of rain and of warmth.
  HWY_INLINE Conditions update_conditions(std::size_t cell, Lanes day_hours,
                                          Lanes diapause_share) const {
    Conditions c{};
    c.capacity_factor = 1;
    if (!s_.control.capacity_factor.empty()) load_control(cell, c);
    c.temperature = load(s_.forcing.weather.temperature, cell);
    const Lanes rain = load(s_.forcing.weather.precipitation, cell);
    const Lanes water =
        flush_to_zero(p_.capacity.retention * load(s_.state.water, cell) +
                      water_supply(p_.capacity, rain, load(s_.habitat.people_per_km2, cell)));
    store(s_.state.water, cell, water);
    c.capacity = max(capacity_per_water_ * water * c.capacity_factor, p_.capacity.minimum);
    c.diapause_share = diapause_share;
    std::vector<Field>& recent = s_.state.recent_temperatures;
    store(recent[todays_slot_], cell, c.temperature);
    if (s_.moves_stages && any(load(s_.state.diapausing_eggs, cell) + diapause_share > 0)) {
      c.spring_hatching = spring_hatching(cell, day_hours, c.temperature);
    }
    return c;
  }

  HWY_INLINE Lanes spring_hatching(std::size_t cell, Lanes day_hours, Lanes temperature) const {
    const Lanes rate = where(day_hours < p_.diapause.spring_hours, 0, p_.diapause.hatching_rate);
    if (!any(rate > 0)) return 0;
    return where(recent_mean(cell, temperature) < p_.diapause.spring_temperature, 0, rate);
  }

  /// It matters only while eggs wake.
  HWY_INLINE Lanes winter_survival(const Conditions& c, Lanes coldest) const {
    return any(c.spring_hatching > 0) ? biology_.winter_survival(coldest) : 0;
  }

  HWY_INLINE Lanes recent_mean(std::size_t cell, Lanes today) const {
    const std::vector<Field>& recent = s_.state.recent_temperatures;
    if (s_.state.days_simulated < std::ssize(recent)) return today;
    Lanes sum = 0;
    for (const Field& day : recent) sum = sum + load(day, cell);
    // An exact division, so that a week at the threshold reaches it.
    return sum / Lanes(static_cast<double>(recent.size()));
  }

  HWY_INLINE ThermalRates<Lanes> controlled_rates(const Conditions& c) const {
    ThermalRates<Lanes> rates = biology_.rates(c.temperature);
    rates.juvenile_mortality = rates.juvenile_mortality + c.larvicide;
    rates.adult_mortality = rates.adult_mortality + c.adulticide;
    return rates;
  }

  /// Records a temperature among the coldest, and returns the one that eggs have had to survive.
  HWY_INLINE Lanes coldest_after(std::size_t cell, Lanes temperature) const {
    const Lanes coldest = min(load(s_.state.coldest, cell), temperature);
    store(s_.state.coldest, cell, coldest);
    store(s_.state.coldest_this_winter, cell,
          min(load(s_.state.coldest_this_winter, cell), temperature));
    return coldest;
  }

  /// The same along a row of the grid, so they are worked out only when the sunrise changes.
  HWY_INLINE void update_swings(Lanes sunrise) {
    if (!any(square(sunrise - swings_sunrise_) > 0)) return;
    swings_sunrise_ = sunrise;
    for (int count = 1; count <= p_.steps_per_day; ++count) {
      store(swings_, swing_of(count), DailyCycle::swing(hour_after(count), sunrise));
    }
  }

  static std::size_t swing_of(int count) {
    return static_cast<std::size_t>(count - 1) * lane_count;
  }
  double hour_after(int count) const { return 24 * step_days_ * count; }

  /// Returns the day's mean fecundity.
  HWY_INLINE Lanes follow_daily_cycle(std::size_t cell, const Conditions& c,
                                      const ThermalRates<Lanes>& daily, Lanes day_hours, bool awake,
                                      Stages& stages) {
    const Lanes maximum = load(s_.forcing.weather.maximum, cell);
    const Lanes last = s_.state.days_simulated > 1 ? load(s_.state.last_maximum, cell) : maximum;
    const DailyCycle cycle{last, load(s_.forcing.weather.minimum, cell), maximum,
                           load(s_.forcing.next_minimum, cell), 12 - day_hours / 2.0};
    update_swings(cycle.sunrise);
    Lanes mean_fecundity = 0;
    for (int count = 1; count <= p_.steps_per_day; ++count) {
      const Lanes now = cycle.at(hour_after(count), load(swings_, swing_of(count)));
      const Lanes coldest = coldest_after(cell, now);
      if (!awake) continue;
      ThermalRates<Lanes> rates =
          biology_.rates_at(now, daily.egg_development, daily.adult_mortality);
      rates.juvenile_mortality = rates.juvenile_mortality + c.larvicide;
      Flows(rates, c, winter_survival(c, coldest), p_).advance(stages, step_days_);
      mean_fecundity = mean_fecundity + step_days_ * rates.fecundity;
    }
    return mean_fecundity;
  }

  /// Adults at the steady state of the two-stage model, if that is chosen, or of the life cycle.
  HWY_INLINE Lanes steady_adults(const Conditions& c, const ThermalRates<Lanes>& rates) const {
    if (!two_stage_) return biology_.equilibrium_adults(rates, c.hatching, c.capacity);
    return c.capacity_factor * two_stage_adults(s_.suitability.two_stage, c.temperature,
                                                adult_mortality(c, rates), c.larvicide);
  }

  HWY_INLINE Lanes adult_mortality(const Conditions& c, const ThermalRates<Lanes>& rates) const {
    if (!two_stage_) return rates.adult_mortality;
    return two_stage_mortality(s_.suitability.two_stage, c.temperature) + c.adulticide;
  }

  HWY_INLINE void store_suitability(std::size_t cell, const Conditions& c,
                                    const ThermalRates<Lanes>& rates, Lanes adults) const {
    const SuitabilityParameters& p = s_.suitability;
    if (p.kind != SuitabilityParameters::Kind::life_cycle) adults = steady_adults(c, rates);
    const Lanes best =
        two_stage_ ? best_two_stage_adults_ : load(s_.habitat.reference_adults, cell);
    store(s_.today.suitability, cell, min(adults / max(p.saturation * best, 1e-30), 1));
    store(s_.today.adult_mortality, cell, adult_mortality(c, rates));
  }

  const LifeCycleStep& s_;
  LifeCycleParameters p_;
  Biology biology_;
  bool two_stage_;
  double step_days_;
  std::size_t todays_slot_;  ///< among the recent temperatures
  Field swings_;             ///< of the daily cycle, at the end of each step
  Lanes swings_sunrise_ = -1;
  double capacity_per_water_;
  double best_two_stage_adults_ = 0;
};

void step_life_cycle_in_lanes(const LifeCycleStep& step, const BlockDaylight& daylight,
                              Block block) {
  DayKernel kernel(step);
  for (std::size_t cell = block.begin; cell < block.end; cell += lane_count) {
    const std::size_t offset = cell - block.begin;
    kernel.step(cell, load(&daylight.hours[offset]), load(&daylight.diapause_share[offset]));
  }
  if (step.suitability.saturation == 1 || step.control.capacity_factor.empty()) return;
  for (std::size_t cell = block.begin; cell < block.end; cell += lane_count)
    kernel.cap_suitability(cell);
}

void derive_habitat_in_lanes(const LifeCycleParameters& p, const SuitabilityParameters& best,
                             Habitat& habitat) {
  const Biology biology(p);
  const ThermalRates<Lanes> rates = biology.rates(p.best_temperature);
  for (std::size_t cell = 0; cell < habitat.people_per_km2.size(); cell += lane_count) {
    const Lanes people = load(habitat.people_per_km2, cell);
    const Lanes by_people = human_hatching(p.hatching, people);
    const Lanes hatching = rain_hatching(p.hatching, best.best_rain) + by_people;
    const Lanes capacity = p.capacity.scale * water_supply(p.capacity, best.best_rain, people);
    store(habitat.human_hatching, cell, by_people);
    store(habitat.reference_adults, cell, biology.equilibrium_adults(rates, hatching, capacity));
  }
}

}  // namespace
}  // namespace aedescast::model::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace aedescast::model {

HWY_EXPORT(step_life_cycle_in_lanes);
HWY_EXPORT(derive_habitat_in_lanes);

void step_life_cycle(const LifeCycleStep& step, const BlockDaylight& daylight, Block block) {
  HWY_DYNAMIC_DISPATCH(step_life_cycle_in_lanes)(step, daylight, block);
}

void derive_habitat(const LifeCycleParameters& parameters, const SuitabilityParameters& suitability,
                    Habitat& habitat) {
  habitat.human_hatching.resize(habitat.people_per_km2.size());
  habitat.reference_adults.resize(habitat.people_per_km2.size());
  HWY_DYNAMIC_DISPATCH(derive_habitat_in_lanes)(parameters, suitability, habitat);
}

}  // namespace aedescast::model
#endif
