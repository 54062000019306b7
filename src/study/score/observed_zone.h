#pragma once

#include "output/gis/zones.h"
#include "pipeline/settings/forecast_settings.h"

namespace aedescast::study {

/// The cells that the counts come from: that of a point, those of a region, or else all.
/// Throws ConfigError if the place is unclear or not on the land.
output::Zone observed_zone(const pipeline::ObservationSettings& settings, const Land& land,
                           Log& log);

}  // namespace aedescast::study
