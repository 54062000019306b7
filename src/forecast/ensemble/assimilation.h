#pragma once

#include "core/zone.h"
#include "model/dengue/state.h"

namespace aedescast::forecast {

/// What one count of cases asks of the state.
struct Nudge {
  double infection = 1;       ///< factor on infected people and mosquitoes
  double susceptibility = 1;  ///< factor on people who can be infected
  double seed = 0;            ///< infectious people to add, where there were none to multiply
};

/// The share of the gap between model and count, in logarithms, that each part is moved by.
struct Gains {
  double infection = 0;
  double susceptibility = 0;
};

/// `prevalent` is the number of infectious people that the count implies.
Nudge nudge_towards(double observed, double expected, double prevalent, Gains gains);

/// Every cell keeps its people, and no compartment falls below zero. A cell that the zone covers in
/// part is moved in part.
void apply_nudge(const Nudge& nudge, const Zone& zone, model::DengueState& state);

}  // namespace aedescast::forecast
