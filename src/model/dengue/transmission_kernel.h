#pragma once

#include "core/parallel.h"
#include "model/dengue/epidemic.h"

namespace aedescast::model {

/// Sets the day's rates and R0, and zeroes its infections. `mosquitoes_per_person` may be empty.
void set_transmission(const DengueParameters& parameters, const Field& mosquitoes_per_person,
                      const Field& temperature, std::span<const VectorConditions> vectors,
                      const Field& people, DengueDay& today, Block block);

/// One RK4 step of infection, recovery, vaccination, birth and death. Adds to `today.infections`.
void step_reactions(const DengueParameters& parameters, const Vaccination& vaccination,
                    DengueDay& today, DengueState& state, Block block);

/// Clamps negatives, and returns the people that the block then holds. With `fixed_population`,
/// each cell is then brought back to `state.people`; otherwise that becomes the sum of its
/// compartments.
double project_cells(DengueState& state, bool fixed_population, Block block);

}  // namespace aedescast::model
