#pragma once

#include <array>
#include <string_view>

#include "model/dengue/parameters.h"
#include "model/mosquito/parameters.h"

namespace aedescast::model {

/// All that tells one mosquito from another. The kernels are the same for each.
struct Species {
  std::string_view name;  ///< without the genus, Aedes
  LifeCycleParameters life_cycle;
  DengueParameters::Traits traits;
  double human_bite_fraction = 1;  ///< of its bites, which are on people
};

/// Aedes albopictus, then Aedes aegypti.
std::array<Species, 2> known_species();

}  // namespace aedescast::model
