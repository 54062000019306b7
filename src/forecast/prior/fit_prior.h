#pragma once

#include <span>

#include "core/table.h"
#include "forecast/settings.h"
#include "pipeline/config.h"

namespace aedescast::forecast {

/// The prior in which each table of cases and weather counts equally, as `forecast.prior` takes it.
Table fit_prior(std::span<const std::string> tables, const pipeline::Config& config,
                Settings settings, Log& log, const Progress& progress);

}  // namespace aedescast::forecast
