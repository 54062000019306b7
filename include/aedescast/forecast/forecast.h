#pragma once

#include <map>
#include <string>
#include <variant>
#include <vector>

#include "aedescast/pipeline/maps.h"

#pragma GCC visibility push(default)
namespace aedescast {

/// Numbers, with NaN for none, or text. Dates are text: "2022-01-31".
struct ResultColumn {
  std::string name;
  std::variant<std::vector<double>, std::vector<std::string>> values;
};

/// The columns of each CSV file that was written, by its name without ".csv".
using ResultTables = std::map<std::string, std::vector<ResultColumn>>;

// Both take their counts from the setting `forecast.table` or `observations.path`, write into
// `output.directory` what the command does, and throw the kinds of Error. Neither can resume.

/// As `aedescast forecast`. The quantiles of each place and interval are in "forecast_counts".
ResultTables run_forecast(const Configuration& configuration, const JobOptions& options = {});

/// As `aedescast forecast --hindcast`. The scores, beside the baselines', are in "hindcast".
ResultTables run_hindcast(const Configuration& configuration, const JobOptions& options = {});

}  // namespace aedescast
#pragma GCC visibility pop
