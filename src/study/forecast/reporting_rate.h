#pragma once

#include <span>

#include "study/score/evidence.h"

namespace aedescast::study {

/// The configured rate, or else the one that gives a run without assimilation the counts' total.
double reporting_rate_for(std::span<const Count> counts, const Evidence& evidence,
                          const pipeline::ObservationSettings& settings,
                          const pipeline::Config& config, ingest::Source& source, Log& log);

}  // namespace aedescast::study
