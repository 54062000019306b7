#pragma once

#include "core/zone.h"
#include "forecast/settings.h"

namespace aedescast::forecast {

/// The cells that the counts come from: that of a point, those of a region, or else all.
/// Throws ConfigError if the place is unclear or not on the land.
Zone observed_zone(const ObservationSettings& settings, const Land& land, Log& log);

}  // namespace aedescast::forecast
