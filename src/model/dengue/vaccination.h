#pragma once

#include "model/dengue/epidemic.h"

namespace aedescast::model {

/// Shares a day's doses among the cells, and sets each one's rate in `today`.
Doses share_doses(double doses, const Vaccination& vaccination, const Land& land,
                  const DengueState& state, DengueDay& today);

}  // namespace aedescast::model
