#pragma once

#include "model/dengue/epidemic.h"

namespace aedescast::model {

/// Allocates a day's doses to the cells, and sets each one's rate in `today`.
Doses allocate_doses(double doses, const Vaccination& vaccination, const Land& land,
                     const DengueState& state, DengueDay& today);

}  // namespace aedescast::model
