#pragma once

#include <cstdint>
#include <vector>

#include "core/land.h"
#include "core/region.h"

namespace aedescast {

struct CellFraction {
  std::uint32_t cell = 0;  ///< an index among the land cells
  double fraction = 0;     ///< of the cell's area, above 0 and at most 1
};

/// The land cells that a region covers, ascending.
using Zone = std::vector<CellFraction>;

/// Fractions are exact areas on the sphere, so those of regions that tile a cell add up to 1.
Zone zone_of(const Region& region, const Land& land);

}  // namespace aedescast
