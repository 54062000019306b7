#pragma once

#include "model/mosquito/parameters.h"

namespace aedescast::model {

/// The rates of the life cycle that follow the temperature, all in 1/day.
template <class Number>
struct ThermalRates {
  Number fecundity;
  Number egg_development;
  Number juvenile_development;
  Number maturation;
  Number egg_mortality;
  Number juvenile_mortality;
  Number adult_mortality;
};

// These evaluate the kernels' own formulas for one value. Temperatures are in °C.

ThermalRates<double> thermal_rates_at(double temperature, const LifeCycleParameters& parameters);

double hatching_at(double rain_mm, double people_per_km2, const Hatching& parameters);

/// The steady state without diapause, in the unit of `capacity`.
double equilibrium_adults_at(double temperature, double hatching, double capacity,
                             const LifeCycleParameters& parameters);

/// Of adults in the two-stage model, in 1/day.
double two_stage_mortality_at(double temperature, const TwoStage& parameters);

}  // namespace aedescast::model
