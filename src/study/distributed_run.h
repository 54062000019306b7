#pragma once

#include "pipeline/run.h"

namespace aedescast::study {

/// As `pipeline::run`, but with the years distributed over MPI ranks. Returns summary.csv, or on a
/// follower an empty table. Throws ConfigError where each year needs the one before.
Table distributed_run(const pipeline::Config& config, const pipeline::RunOptions& options, Log& log,
                      const Progress& progress = {});

}  // namespace aedescast::study
