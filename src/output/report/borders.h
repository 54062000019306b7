#pragma once

#include <span>

#include "output/gis/regions.h"
#include "output/report/drawing.h"

namespace aedescast::output {

/// A region's rings on a map of unit width and height, from the top left.
struct Border {
  std::string name;
  std::vector<std::vector<Point>> rings;
};

/// Drops what is off the map, and as much detail as it takes to keep to `most_points`.
std::vector<Border> borders_on_map(std::span<const Region> regions, const Grid& grid,
                                   std::size_t most_points);

}  // namespace aedescast::output
