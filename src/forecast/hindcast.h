#pragma once

#include "core/table.h"
#include "forecast/settings.h"
#include "pipeline/config.h"

namespace aedescast::forecast {

/// Forecasts from the end of each past interval, with the weather and the counts known then, and
/// scores the forecasts against what came. Writes `files::of_hindcast` into `output.directory`, and
/// returns the scores over all places: a row for each lead and method, all on the same counts.
Table hindcast(const pipeline::Config& config, const Settings& settings, Log& log,
               const Progress& progress = {});

}  // namespace aedescast::forecast
