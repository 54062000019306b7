#include "model/dengue/state.h"

#include <algorithm>

namespace aedescast::model {

DengueState naive_state(const Field& people, std::size_t vectors) {
  const Field none(people.size());
  DengueState state;
  for (const auto& compartment : human_compartments) state.*compartment.values = none;
  state.never_infected = state.people = people;
  state.vectors.assign(vectors, {none, none});
  return state;
}

DengueState endemic_state(const Field& people, const Field& mean_r0_squared,
                          const DengueParameters& parameters, std::size_t vectors) {
  const double death = parameters.death_rate();
  DengueState state = naive_state(people, vectors);
  for (std::size_t cell = 0; cell < people.size(); ++cell) {
    const double susceptible = 1 / std::max(mean_r0_squared[cell], 1.0);
    const double incidence = (1 - susceptible) * (death + parameters.waning_rate());
    const double never = std::min(susceptible, death / (death + incidence / susceptible));
    // The bounds matter only where immunity is as short as the illness.
    const double exposed = std::min(incidence * parameters.latent_days, 1 - susceptible);
    const double infectious =
        std::min(incidence * parameters.infectious_days, 1 - susceptible - exposed);
    state.never_infected[cell] = people[cell] * never;
    state.susceptible_again[cell] = people[cell] * (susceptible - never);
    state.exposed[cell] = people[cell] * exposed;
    state.infectious[cell] = people[cell] * infectious;
    state.recovered[cell] = people[cell] * (1 - susceptible - exposed - infectious);
  }
  return state;
}

void rescale(DengueState& state, const Field& people) {
  for (std::size_t cell = 0; cell < people.size(); ++cell) {
    const bool was_empty = state.people[cell] <= 0;
    const double factor = was_empty ? 0 : people[cell] / state.people[cell];
    for (const auto& compartment : human_compartments) (state.*compartment.values)[cell] *= factor;
    if (was_empty) state.never_infected[cell] = people[cell];
    if (factor > 0) continue;
    for (auto& [incubating, infectious] : state.vectors) incubating[cell] = infectious[cell] = 0;
  }
  state.people = people;
}

double introduce(DengueState& state, std::size_t cell, double people) {
  const double susceptible = state.susceptible(cell);
  const double moved = std::min(people, susceptible);
  if (moved <= 0) return 0;
  state.never_infected[cell] *= 1 - moved / susceptible;
  state.susceptible_again[cell] *= 1 - moved / susceptible;
  state.infectious[cell] += moved;
  return moved;
}

}  // namespace aedescast::model
