#include "forecast/ensemble/assimilation.h"

#include <algorithm>
#include <cmath>

namespace aedescast::forecast {
namespace {

/// Those who leave are drawn from both kinds, and those who come have been infected before.
void add_susceptible(model::DengueState& state, std::size_t cell, double people) {
  if (people >= 0) {
    state.susceptible_again[cell] += people;
    return;
  }
  const double kept = std::max(0.0, 1 + people / state.susceptible(cell));
  state.never_infected[cell] *= kept;
  state.susceptible_again[cell] *= kept;
}

void scale_infection(model::DengueState& state, std::size_t cell, double factor) {
  const double infected = state.exposed[cell] + state.infectious[cell];
  if (infected <= 0) return;
  factor = std::min(factor, 1 + 0.5 * state.susceptible(cell) / infected);
  add_susceptible(state, cell, (1 - factor) * infected);
  state.exposed[cell] *= factor;
  state.infectious[cell] *= factor;
  for (auto& [incubating, infectious] : state.vectors) {
    incubating[cell] *= factor;
    infectious[cell] *= factor;
  }
}

void scale_susceptibility(model::DengueState& state, std::size_t cell, double factor) {
  const double moved = std::min((factor - 1) * state.susceptible(cell), state.recovered[cell]);
  add_susceptible(state, cell, moved);
  state.recovered[cell] -= moved;
}

}  // namespace

Nudge nudge_towards(double observed, double expected, double prevalent, Gains gains) {
  // The added case keeps small counts from swinging the state, and the limit one wrong figure.
  const double ratio = std::clamp((observed + 1) / (expected + 1), 1 / 20.0, 20.0);
  const bool nothing_to_multiply = expected < 0.01 * std::min(observed, 10.0);
  return {std::pow(ratio, gains.infection), std::pow(ratio, gains.susceptibility),
          nothing_to_multiply ? gains.infection * prevalent : 0};
}

void apply_nudge(const Nudge& nudge, const Zone& zone, model::DengueState& state) {
  double people = 0;
  for (const auto [cell, fraction] : zone) people += fraction * state.people[cell];
  for (const auto [cell, fraction] : zone) {
    scale_infection(state, cell, std::lerp(1.0, nudge.infection, fraction));
    scale_susceptibility(state, cell, std::lerp(1.0, nudge.susceptibility, fraction));
    if (nudge.seed > 0 && state.people[cell] > 0) {
      model::introduce(state, cell, nudge.seed * fraction * state.people[cell] / people);
    }
  }
}

}  // namespace aedescast::forecast
