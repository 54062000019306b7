#pragma once

#include "model/dengue/parameters.h"

namespace aedescast::model {

/// What a temperature means for transmission.
template <class Number>
struct Traits {
  Number biting;       ///< 1/day
  Number to_human;     ///< chance for a bite
  Number to_mosquito;  ///< chance for a bite
  Number incubation;   ///< 1/day; zero for the exponential traits, which have no such stage
};

/// The kernel's own formulas for one temperature in °C.
Traits<double> traits_at(double temperature, const DengueParameters& parameters);

}  // namespace aedescast::model
