// Gives scalar callers the formulas of the vector kernels. They need no speed, so the instructions
// that every machine has will do.

#include "model/mosquito/formulas-inl.h"

HWY_BEFORE_NAMESPACE();
namespace aedescast::model {

using namespace HWY_NAMESPACE;

ThermalRates<double> thermal_rates_at(double temperature, const LifeCycleParameters& parameters) {
  const ThermalRates<Lanes> r = Biology(parameters).rates(temperature);
  return {first_lane(r.fecundity),
          first_lane(r.egg_development),
          first_lane(r.juvenile_development),
          first_lane(r.maturation),
          first_lane(r.egg_mortality),
          first_lane(r.juvenile_mortality),
          first_lane(r.adult_mortality)};
}

double hatching_at(double rain_mm, double people_per_km2, const Hatching& parameters) {
  return first_lane(rain_hatching(parameters, rain_mm) +
                    human_hatching(parameters, people_per_km2));
}

double equilibrium_adults_at(double temperature, double hatching, double capacity,
                             const LifeCycleParameters& parameters) {
  const Biology biology(parameters);
  return first_lane(biology.equilibrium_adults(biology.rates(temperature), hatching, capacity));
}

double two_stage_mortality_at(double temperature, const TwoStage& parameters) {
  return first_lane(two_stage_mortality(parameters, temperature));
}

}  // namespace aedescast::model
HWY_AFTER_NAMESPACE();
