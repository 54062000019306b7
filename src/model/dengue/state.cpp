#include "model/dengue/state.h"

#include <algorithm>

namespace aedescast::model {

DengueState naive_state(const Field& people) {
  const Field none(people.size());
  return {people, none, none, none, none, none, none, none, none, people};
}

DengueState endemic_state(const Field& people, const Field& mean_r0_squared,
                          const DengueParameters& parameters) {
  const double death = parameters.death_rate();
  DengueState state = naive_state(people);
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
    for (Field* compartment : state.human_compartments()) (*compartment)[cell] *= factor;
    if (was_empty) state.never_infected[cell] = people[cell];
    if (factor > 0) continue;
    state.incubating_mosquitoes[cell] = 0;
    state.infectious_mosquitoes[cell] = 0;
  }
  state.people = people;
}

double introduce(DengueState& state, std::size_t cell, double people) {
  const double susceptible = state.never_infected[cell] + state.susceptible_again[cell];
  const double moved = std::min(people, susceptible);
  if (moved <= 0) return 0;
  state.never_infected[cell] *= 1 - moved / susceptible;
  state.susceptible_again[cell] *= 1 - moved / susceptible;
  state.infectious[cell] += moved;
  return moved;
}

}  // namespace aedescast::model
