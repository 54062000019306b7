#pragma once

#include "core/table.h"
#include "forecast/settings.h"
#include "pipeline/config.h"

namespace aedescast::forecast {

struct Hindcast {
  Table scores;     ///< a row for each lead and method, all on the same counts
  Table forecasts;  ///< a row for each date, lead and method
};

/// Forecasts from the end of each past count, with the weather and the counts known then, and
/// scores the forecasts against what came.
Hindcast hindcast(const pipeline::Config& config, const Settings& settings, Log& log,
                  const Progress& progress = {});

}  // namespace aedescast::forecast
