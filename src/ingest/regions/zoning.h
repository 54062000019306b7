#pragma once

#include <vector>

#include "core/zone.h"
#include "ingest/regions/read_regions.h"

namespace aedescast::ingest {

/// Regions laid over a run's grid.
struct Zoning {
  std::vector<Region> regions;
  std::vector<Zone> zones;  ///< one for each region, never empty
};

/// Reads regions and keeps those that cover some land. Warns of the others and of overlaps, and
/// throws InputError if none is left.
Zoning read_zoning(const RegionSource& source, const Land& land, Log& log);

}  // namespace aedescast::ingest
