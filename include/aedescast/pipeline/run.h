#pragma once

#include <functional>
#include <map>
#include <string>
#include <vector>

#include "aedescast/core/error.h"
#include "aedescast/pipeline/configuration.h"

#pragma GCC visibility push(default)
namespace aedescast {

/// Figures for the whole domain, by the names of their columns. Those of dengue are NaN where it is
/// off.
struct Results {
  std::map<std::string, std::vector<double>> yearly;  ///< the columns of summary.csv
  std::map<std::string, std::vector<double>> daily;   ///< the numbers in overview.csv
  std::vector<std::string> dates;                     ///< of the days: "2022-01-31"
  std::vector<std::string> warnings;                  ///< about the inputs and the settings
};

/// What to do if the output folder already holds results.
enum class IfResultsExist { refuse, resume, overwrite };

/// Told what share of a run is done. It may throw to stop the run; finished years are kept.
using OnProgress = std::function<void(double)>;

// Both throw the kinds of Error, and use as many threads as OpenMP is set to.

/// Writes the files that `aedescast run` writes.
Results run_to_folder(const Configuration& configuration,
                      IfResultsExist existing = IfResultsExist::refuse,
                      const OnProgress& on_progress = {});

/// Writes nothing.
Results run_in_memory(const Configuration& configuration, const OnProgress& on_progress = {});

}  // namespace aedescast
#pragma GCC visibility pop
