#pragma once

#include <array>

#include "core/land.h"
#include "model/dengue/parameters.h"

namespace aedescast::model {

/// People and infected mosquitoes in each cell, as numbers and not as shares.
struct DengueState {
  Field never_infected;             ///< S0
  Field susceptible_again;          ///< S1
  Field exposed;                    ///< E
  Field infectious;                 ///< I
  Field recovered;                  ///< R
  Field vaccinated_never_infected;  ///< V0
  Field vaccinated_again;           ///< V1
  Field incubating_mosquitoes;      ///< Em
  Field infectious_mosquitoes;      ///< Im
  Field people;                     ///< N, which the first seven add up to

  double ever_infected(std::size_t cell) const {
    return susceptible_again[cell] + exposed[cell] + infectious[cell] + recovered[cell] +
           vaccinated_again[cell];
  }

  std::array<Field*, 7> human_compartments() {
    return {&never_infected, &susceptible_again,         &exposed,         &infectious,
            &recovered,      &vaccinated_never_infected, &vaccinated_again};
  }
};

/// Nobody has ever been infected.
DengueState naive_state(const Field& people);

/// The balance of infection and immunity that each cell's mean R0² would keep up.
DengueState endemic_state(const Field& people, const Field& mean_r0_squared,
                          const DengueParameters& parameters);

/// Scales every compartment so that each cell holds `people`. Cells that were empty start naive.
void rescale(DengueState& state, const Field& people);

/// Makes susceptible people in a cell infectious: as many as asked for, or as there are.
/// Returns their number.
double introduce(DengueState& state, std::size_t cell, double people);

}  // namespace aedescast::model
