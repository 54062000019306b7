#pragma once

#include <string>

#include "core/log.h"
#include "output/table.h"
#include "pipeline/config.h"

namespace aedescast::pipeline {

struct RunOptions {
  bool resume = false;       ///< go on from the last finished year in the folder
  bool overwrite = false;    ///< replace the results in it
  std::string command_line;  ///< for the record in the outputs
};

/// Runs a configuration into its output folder, a year at a time, and returns summary.csv.
output::Table run(const Config& config, const RunOptions& options, Log& log,
                  const Progress& progress = {});

}  // namespace aedescast::pipeline
