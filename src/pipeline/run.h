#pragma once

#include <string>

#include "core/log.h"
#include "output/table.h"
#include "pipeline/config.h"
#include "pipeline/totals.h"

namespace aedescast::pipeline {

struct RunOptions {
  bool resume = false;       ///< go on from the last finished year in the folder
  bool overwrite = false;    ///< replace the results in it
  std::string command_line;  ///< for the record in the outputs
};

struct RunResult {
  output::Table summary;        ///< as in summary.csv
  std::vector<DayTotals> days;  ///< those that were computed, and not kept by a resume
};

/// Runs a configuration into its output folder, a year at a time.
RunResult run(const Config& config, const RunOptions& options, Log& log,
              const Progress& progress = {});

}  // namespace aedescast::pipeline
