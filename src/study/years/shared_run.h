#pragma once

#include "pipeline/run.h"

namespace aedescast::study {

/// As `pipeline::run`, but several ranks share out the years. Returns summary.csv, or on a follower
/// an empty table. Throws ConfigError for several ranks where each year needs the one before.
output::Table run_on_ranks(const pipeline::Config& config, const pipeline::RunOptions& options,
                           Log& log, const Progress& progress = {});

}  // namespace aedescast::study
