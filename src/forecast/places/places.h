#pragma once

#include <string>
#include <vector>

#include "core/zone.h"
#include "forecast/seasonal.h"
#include "ingest/regions/read_regions.h"

namespace aedescast::forecast {

/// A district, a town or a whole grid.
struct Place {
  std::string name;
  std::vector<Count> counts = {};  ///< in order; there may be none
  Zone zone = {};                  ///< empty if it is not on the grid
};

/// The polygons of a forecast.
struct Borders {
  std::vector<Region> regions;      ///< those of a place have its name
  std::vector<std::string> labels;  ///< what to call each region, where its name is a code
};

/// Has the polygons named by the field that holds the most of the places' names, unless `source`
/// says which.
ingest::RegionSource seeking(ingest::RegionSource source, std::span<const Place> places);

/// Pairs the regions that were read from `source` with the places, whatever their case and accents.
/// Lists the names that have no partner, and throws InputError if none has.
Borders match_borders(std::vector<Region> regions, const ingest::RegionSource& source,
                      std::span<const Place> places, Log& log);

}  // namespace aedescast::forecast
