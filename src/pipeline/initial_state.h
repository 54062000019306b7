#pragma once

#include "pipeline/engine.h"

namespace aedescast::pipeline {

struct InitialState {
  State state;                    ///< has no population where the file holds only the stages
  std::optional<Date> next_date;  ///< the day that a state file leads on to
};

/// Reads `run.initial_state`: a state file, or a file of the five stages as PModel keeps them,
/// which then replace those of `cold`. Throws InputError.
InitialState read_initial_state(const Config& config, const Land& land,
                                const model::MosquitoState& cold, Log& log);

}  // namespace aedescast::pipeline
