#pragma once

#include <cstdint>
#include <vector>

#include "core/land.h"
#include "output/gis/regions.h"
#include "output/variables.h"

namespace aedescast::output {

struct CellShare {
  std::uint32_t cell = 0;  ///< an index among the land cells
  double share = 0;        ///< of the cell's area, above 0 and at most 1
};

/// The land cells that a region covers, ascending.
using Zone = std::vector<CellShare>;

/// Shares are exact areas on the sphere, so those of regions that tile a cell add up to 1.
Zone zone_of(const Region& region, const Land& land);

/// Regions laid over a run's grid.
struct Zoning {
  std::vector<Region> regions;
  std::vector<Zone> zones;  ///< one for each region, never empty
};

/// Reads regions and keeps those that cover some land. Warns of the others and of overlaps, and
/// throws InputError if none is left.
Zoning read_zoning(const RegionSource& source, const Land& land, Log& log);

/// The zone's part of something that is counted by cell, such as people or `Land::area_km2`.
double zone_sum(const Zone& zone, const Field& values);

/// NaN where the zone has no weight.
double zone_mean(const Zone& zone, const Field& values, const Field& weights);

/// The sum, or the mean by area or by people, as the table of variables says.
double zone_value(const Zone& zone, Variable variable, const Field& values, const Land& land,
                  const Field& population);

}  // namespace aedescast::output
