#pragma once

#include "pipeline/run.h"

namespace aedescast::pipeline {

/// Writes the synthetic world of a configuration into its output folder, under the names that a run
/// looks for by default. The scenario is not applied. Returns the names of the files.
std::vector<std::string> write_synthetic_inputs(const Config& config, const RunOptions& options,
                                                Log& log, const Progress& progress = {});

}  // namespace aedescast::pipeline
