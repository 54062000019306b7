// The rates of the life cycle and of the two-stage model. Temperatures are in °C, rates in 1/day.
#if defined(AEDESCAST_MOSQUITO_FORMULAS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef AEDESCAST_MOSQUITO_FORMULAS_INL
#undef AEDESCAST_MOSQUITO_FORMULAS_INL
#else
#define AEDESCAST_MOSQUITO_FORMULAS_INL
#endif

#include <cmath>
#include <numbers>

#include "model/lanes-inl.h"
#include "model/mosquito/rates.h"

HWY_BEFORE_NAMESPACE();
namespace aedescast::model::HWY_NAMESPACE {

HWY_INLINE Lanes fecundity(const Fecundity& p, Lanes temperature) {
  const Lanes headroom = max(p.limit - temperature, 0);
  const Lanes bell = p.scale * exp(-0.5 * square((temperature - p.centre) / p.width));
  // The usual exponent needs no logarithm.
  if (p.exponent == 1.5) return bell * headroom * sqrt(headroom);
  return where(headroom > 0, bell * exp(p.exponent * log(headroom)), 0);
}

HWY_INLINE Lanes development_rate(const Development& p, Lanes temperature) {
  constexpr double shortest_days = 0.5;  // other coefficients than the defaults may cross zero
  if (p.curve == Development::Curve::briere) return evaluate(p.briere, temperature);
  return 1 / max(p.days + (p.linear + p.quadratic * temperature) * temperature, shortest_days);
}

/// −ln of the share that survives.
class Mortality {
 public:
  explicit Mortality(const Survival& p) : p_(p), least_(-std::log(p.best)) {}

  HWY_INLINE Lanes at(Lanes temperature) const {
    const Lanes distance_squared = square((temperature - p_.optimum) / p_.width);
    return least_ + 0.5 * distance_squared * square(distance_squared);
  }

 private:
  Survival p_;
  double least_;
};

/// The parameters of the life cycle, with what can be worked out from them beforehand.
class Biology {
 public:
  explicit Biology(const LifeCycleParameters& p)
      : p_(p),
        eggs_(p.egg_survival),
        juveniles_(p.juvenile_survival),
        adults_(p.adult_survival),
        winter_(p.diapause.survival) {}

  HWY_INLINE ThermalRates<Lanes> rates(Lanes mean) const {
    Lanes warmth = 0;
    if (p_.adult_warmth_exponent != 0 && any(mean > 0)) {
      warmth = where(mean > 0, p_.adult_warmth_exponent * log(mean), 0);
    }
    return rates_at(mean, development_rate(p_.egg_development, mean),
                    max(adults_.at(mean) - warmth, 1e-6));
  }

  /// Egg development and adult mortality keep to the day's mean, and the rest follow the hour.
  HWY_INLINE ThermalRates<Lanes> rates_at(Lanes now, Lanes egg_development,
                                          Lanes adult_mortality) const {
    return {fecundity(p_.fecundity, now),
            egg_development,
            development_rate(p_.juvenile_development, now),
            development_rate(p_.maturation, now),
            eggs_.at(now),
            juveniles_.at(now),
            adult_mortality};
  }

  HWY_INLINE Lanes winter_survival(Lanes coldest) const { return exp(-winter_.at(coldest)); }

  /// The steady state without diapause.
  HWY_INLINE Lanes equilibrium_adults(const ThermalRates<Lanes>& r, Lanes hatching,
                                      Lanes capacity) const {
    const Lanes adults_per_juvenile = p_.female_share * r.juvenile_development * r.maturation /
                                      (r.adult_mortality * (r.adult_mortality + r.maturation));
    const Lanes hatching_rate = hatching * r.egg_development;
    const Lanes hatched_share = hatching_rate / max(r.egg_mortality + hatching_rate, 1e-30);
    const Lanes growth = r.fecundity * adults_per_juvenile * hatched_share - r.juvenile_mortality -
                         r.juvenile_development;
    return adults_per_juvenile * capacity * max(growth, 0);
  }

 private:
  LifeCycleParameters p_;
  Mortality eggs_;
  Mortality juveniles_;
  Mortality adults_;
  Mortality winter_;
};

HWY_INLINE Lanes rain_hatching(const Hatching& p, Lanes rain_mm) {
  const Lanes nearness = exp(-p.rain_sharpness * square(rain_mm - p.best_rain));
  return (1 - p.human_share) * (1 + p.rain_saturation) * nearness / (nearness + p.rain_saturation);
}

HWY_INLINE Lanes human_hatching(const Hatching& p, Lanes people_per_km2) {
  return p.human_share * p.human_threshold /
         (p.human_threshold + exp(-p.human_steepness * people_per_km2));
}

HWY_INLINE Lanes water_supply(const Capacity& p, Lanes rain_mm, Lanes people_per_km2) {
  return p.rain_weight * rain_mm + p.people_weight * people_per_km2;
}

/// Half-cosines from yesterday's maximum to the minimum at sunrise, up to the maximum at 14:00 and
/// down to tomorrow's minimum.
struct DailyCycle {
  Lanes last_maximum, minimum, maximum, next_minimum;
  Lanes sunrise;  ///< o'clock

  static constexpr double warmest_hour = 14;

  /// How far the temperature has gone from the last extreme to the next, or before sunrise back
  /// from the minimum.
  static HWY_INLINE Lanes swing(double hour, Lanes sunrise) {
    const Lanes night_hours = sunrise + (24 - warmest_hour);
    const Lanes progress =
        hour >= warmest_hour
            ? (hour - warmest_hour) / night_hours
            : (hour - sunrise) / where(hour < sunrise, night_hours, warmest_hour - sunrise);
    return 0.5 * (1 - cos(std::numbers::pi * progress));
  }

  HWY_INLINE Lanes at(double hour, Lanes its_swing) const {
    if (hour >= warmest_hour) return maximum + (next_minimum - maximum) * its_swing;
    return minimum + (where(hour < sunrise, last_maximum, maximum) - minimum) * its_swing;
  }
};

HWY_INLINE Lanes two_stage_mortality(const TwoStage& p, Lanes temperature) {
  return p.adult_mortality * exp(p.adult_slope * (temperature - p.reference_temperature)) +
         p.heat_mortality * max(temperature - p.heat_threshold, 0);
}

/// Adults at equilibrium, for an aquatic capacity of 1.
HWY_INLINE Lanes two_stage_adults(const TwoStage& p, Lanes temperature, Lanes adult_mortality,
                                  Lanes added_aquatic_mortality) {
  const Lanes laying =
      p.eggs_per_day * exp(-0.5 * square((temperature - p.optimum) / p.laying_width));
  const Lanes rising = (temperature - p.emergence_low) / (p.optimum - p.emergence_low);
  const Lanes falling = (p.emergence_high - temperature) / (p.emergence_high - p.optimum);
  const Lanes emergence = p.emergence_rate * max(min(rising, falling), 0);
  const Lanes aquatic_mortality =
      p.aquatic_mortality * exp(p.aquatic_slope * (temperature - p.reference_temperature));
  const Lanes adults_per_larva = emergence / adult_mortality;
  const Lanes growth =
      laying * adults_per_larva - emergence - aquatic_mortality - added_aquatic_mortality;
  return adults_per_larva * max(growth, 0);
}

}  // namespace aedescast::model::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
