#pragma once

#include <string>

#include "core/table.h"
#include "forecast/settings.h"
#include "pipeline/config.h"

namespace aedescast::forecast {

/// Runs to the end of the observed weather, and on from there once for each earlier year's weather,
/// and forecasts any counts. Writes `files::of_forecast` into `output.directory`, and returns the
/// table that says the most: the counts of one place, the totals of many, or else the ensemble's
/// quantiles over the whole domain.
Table forecast(const pipeline::Config& config, const Settings& settings,
               const std::string& command_line, Log& log, const Progress& progress = {});

}  // namespace aedescast::forecast
