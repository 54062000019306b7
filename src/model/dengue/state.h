#pragma once

#include <array>

#include "core/land.h"
#include "model/dengue/parameters.h"
#include "model/fields.h"

namespace aedescast::model {

/// The infected mosquitoes of one species in each cell.
struct VectorInfection {
  Field incubating;  ///< Em
  Field infectious;  ///< Im
};

/// People and infected mosquitoes in each cell, as numbers and not as fractions.
struct DengueState {
  Field never_infected;             ///< S0
  Field susceptible_again;          ///< S1
  Field exposed;                    ///< E
  Field infectious;                 ///< I
  Field recovered;                  ///< R
  Field vaccinated_never_infected;  ///< V0
  Field vaccinated_again;           ///< V1
  Field people;                     ///< N, which those above add up to
  std::vector<VectorInfection> vectors;

  double susceptible(std::size_t cell) const {
    return never_infected[cell] + susceptible_again[cell];
  }

  double ever_infected(std::size_t cell) const {
    return susceptible_again[cell] + exposed[cell] + infectious[cell] + recovered[cell] +
           vaccinated_again[cell];
  }
};

/// In the order of the equations.
inline constexpr auto human_compartments = std::to_array<Compartment<DengueState>>({
    {"S0", "susceptible people, never infected", &DengueState::never_infected},
    {"S1", "susceptible people, infected before", &DengueState::susceptible_again},
    {"E", "people incubating dengue", &DengueState::exposed},
    {"I", "infectious people", &DengueState::infectious},
    {"R", "people immune after infection", &DengueState::recovered},
    {"V0", "vaccinated people, never infected", &DengueState::vaccinated_never_infected},
    {"V1", "vaccinated people, infected before", &DengueState::vaccinated_again},
});
static_assert(sizeof(DengueState) == (human_compartments.size() + 2) * sizeof(Field),
              "every compartment must be listed");

/// Those of the people.
std::vector<StateField> state_fields(DengueState& state);
std::vector<StateField> state_fields(VectorInfection& vector);

/// Nobody has ever been infected.
DengueState naive_state(const Field& people, std::size_t vectors = 1);

/// The balance of infection and immunity that each cell's mean R0² would keep up.
DengueState endemic_state(const Field& people, const Field& mean_r0_squared,
                          const DengueParameters& parameters, std::size_t vectors = 1);

/// Scales every compartment so that each cell holds `people`. Cells that were empty start naive.
void rescale(DengueState& state, const Field& people);

/// Makes susceptible people in a cell infectious: as many as asked for, or as there are.
/// Returns their number.
double introduce(DengueState& state, std::size_t cell, double people);

}  // namespace aedescast::model
