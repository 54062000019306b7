#pragma once

#include "core/log.h"
#include "core/region.h"

namespace aedescast {

/// The centre of area.
LonLat centroid(const Region& region);

/// For each region, the indices of those that it touches, ascending. Gaps of up to about 200 m, as
/// simplified borders have, count as touching.
std::vector<std::vector<std::size_t>> find_neighbours(std::span<const Region> regions,
                                                      const Progress& progress = {});

}  // namespace aedescast
