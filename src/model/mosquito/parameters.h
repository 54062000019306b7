#pragma once

#include "model/briere.h"

namespace aedescast::model {

/// Eggs a female lays in a day: scale · exp(−½((T − centre)/width)²) · (limit − T)^exponent.
struct Fecundity {
  double scale = 33.2;
  double centre = 70.3;  ///< °C
  double width = 14.1;   ///< °C
  double limit = 38.8;   ///< °C, from which none are laid
  double exponent = 1.5;
};

/// Passage to the next stage, which takes days + linear · T + quadratic · T² days.
struct Development {
  enum class Curve { polynomial, briere };

  double days = 0;
  double linear = 0;     ///< days/°C
  double quadratic = 0;  ///< days/°C²
  Briere briere;         ///< the rate in 1/day, where `curve` chooses it
  Curve curve = Curve::polynomial;
};

/// The share that survives: best · exp(−½((T − optimum)/width)⁶).
struct Survival {
  double best = 1;
  double optimum = 0;  ///< °C
  double width = 1;    ///< °C
};

/// Hatching of eggs by rain and by water that people store.
struct Hatching {
  double best_rain = 8.0;        ///< mm/day
  double rain_sharpness = 0.05;  ///< (day/mm)²
  double rain_saturation = 1.5;
  double human_share = 0.2;  ///< of hatching that does not depend on rain
  double human_threshold = 0.01;
  double human_steepness = 0.01;  ///< km² a person
};

/// Room for juveniles, in water that rain and people supply and that dries up day by day.
struct Capacity {
  double scale = 1e6;           ///< juveniles/ha
  double retention = 0.9;       ///< of yesterday's water
  double rain_weight = 1e-3;    ///< day/mm
  double people_weight = 1e-5;  ///< km² a person
  double minimum = 1e-6;        ///< juveniles/ha
};

/// Eggs that are laid in autumn and hatch in spring. Days are season days.
struct Diapause {
  double share = 0.5;                        ///< of the eggs laid on short days
  int laying_after_day = 183;                ///< none are laid up to this day
  double critical_hours = 10.058;            ///< of daylight, at the equator
  double hours_per_degree = 0.08965;         ///< added for each degree of latitude
  double hatching_rate = 0.1;                ///< 1/day
  double spring_hours = 11.25;               ///< of daylight, from which they hatch
  double spring_temperature = 11;            ///< °C, likewise
  int spring_days = 7;                       ///< over which that temperature is averaged
  int expiry_day = 200;                      ///< those that have not hatched die
  int winter_start_day = 276;                ///< the next year's coldest day is sought from here
  Survival survival = {0.93, 11.68, 15.67};  ///< over a winter, by its coldest day
};

/// Whether seasons south of the equator are shifted by half a year.
enum class Hemisphere { local, north };

/// The life cycle of a species. The defaults are those of Aedes albopictus (Metelmann et al. 2019).
struct LifeCycleParameters {
  Fecundity fecundity;
  Development egg_development = {7.1, 0, 0, {1.246068e-4, -7.0024634748, 34.1519214674}};
  Development juvenile_development = {82.42, -4.87, 0.08, {5.116230e-5, 7.628991, 40.86981}};
  Development maturation = {50.1, -3.574, 0.069, {1.695638e-4, 3.750303, 35.53575}};
  Survival egg_survival = {0.955, 18.8, 21.53};      ///< over a day
  Survival juvenile_survival = {0.977, 21.8, 16.6};  ///< over a day
  Survival adult_survival = {0.677, 20.9, 13.2};     ///< over a day, times T^adult_warmth_exponent
  double adult_warmth_exponent = 0.1;
  double female_share = 0.5;
  Hatching hatching;
  Capacity capacity;
  Diapause diapause;
  bool diapauses = true;           ///< whether the seed is of diapausing eggs or of ordinary ones
  double seed_eggs = 1;            ///< /ha, at a cold start and at least each new season
  double best_temperature = 27.6;  ///< °C, at which the steady state has the most adults
  Hemisphere hemisphere = Hemisphere::local;
  bool diurnal = false;    ///< follow the temperature through the day
  int steps_per_day = 10;  ///< of RK4
};

/// A model of an aquatic and an adult stage that temperature alone drives.
struct TwoStage {
  double optimum = 28;                ///< °C
  double eggs_per_day = 6;            ///< a female, at the optimum
  double laying_width = 5;            ///< °C
  double emergence_rate = 0.1;        ///< 1/day, at the optimum
  double emergence_low = 15;          ///< °C, where it falls to zero
  double emergence_high = 35;         ///< °C, likewise
  double reference_temperature = 25;  ///< °C, of the two mortalities
  double aquatic_mortality = 0.05;    ///< 1/day
  double aquatic_slope = 0.05;        ///< 1/°C
  double adult_mortality = 0.07;      ///< 1/day
  double adult_slope = 0.03;          ///< 1/°C
  double heat_threshold = 35;         ///< °C
  double heat_mortality = 0.1;        ///< 1/day for each °C above it
};

/// How well a day suits mosquitoes, as a share of their number in the best weather.
struct SuitabilityParameters {
  enum class Kind { equilibrium, life_cycle, two_stage };

  Kind kind = Kind::equilibrium;
  double best_rain = 8;   ///< mm/day
  double saturation = 1;  ///< the fraction of that number from which the suitability is 1
  TwoStage two_stage;
};

}  // namespace aedescast::model
