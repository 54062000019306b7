#pragma once

#include "pipeline/engine.h"

namespace aedescast::pipeline {

struct InitialState {
  State state;                    ///< has no population where the file holds only the stages
  std::optional<Date> next_date;  ///< the day that a state file leads on to
};

/// Reads `run.initial_state`: a state file, or a file of the five stages as PModel keeps them,
/// which then replace those of the first of the `cold` species. Throws InputError.
InitialState read_initial_state(const Config& config, const Land& land,
                                std::span<const model::Mosquitoes> cold, Log& log);

}  // namespace aedescast::pipeline
