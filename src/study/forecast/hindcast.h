#pragma once

#include <string>

#include "output/table.h"
#include "pipeline/config.h"
#include "pipeline/settings/forecast_settings.h"

namespace aedescast::study {

struct Hindcast {
  output::Table scores;     ///< a row for each lead and method, all on the same counts
  output::Table forecasts;  ///< a row for each date, lead and method
};

/// Forecasts from the end of each past count, with the weather and the counts known then, and
/// scores the forecasts against what came.
Hindcast hindcast(const pipeline::Config& config, const pipeline::EvidenceSettings& settings,
                  Log& log, const Progress& progress = {});

}  // namespace aedescast::study
