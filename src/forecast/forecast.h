#pragma once

#include <filesystem>
#include <optional>
#include <string>

#include "core/table.h"
#include "forecast/settings.h"
#include "pipeline/config.h"

namespace aedescast::forecast {

struct Forecast {
  Table quantiles;  ///< over the members, of each variable over the domain in each step
  Table members;    ///< the values behind them
  Table recent;     ///< the steps and the counts that led up to the forecast
  /// Of the coming counts, with all sources of error. Unset without observations.
  std::optional<Table> counts;
};

/// Runs to the end of the observed weather, taking in any counts on the way, and on from there once
/// for each earlier year's weather. The quantiles of each cell go to the file `maps`.
Forecast forecast(const pipeline::Config& config, const Settings& settings,
                  const std::filesystem::path& maps, const std::string& command_line, Log& log,
                  const Progress& progress = {});

}  // namespace aedescast::forecast
