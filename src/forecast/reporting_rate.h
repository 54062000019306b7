#pragma once

#include <span>

#include "forecast/observations.h"

namespace aedescast::forecast {

/// The configured rate, or else the one that gives a run without assimilation the counts' total.
double reporting_rate_for(std::span<const Count> counts, const Observations& observations,
                          const ObservationSettings& settings, const pipeline::Config& config,
                          ingest::Source& source, Log& log);

}  // namespace aedescast::forecast
