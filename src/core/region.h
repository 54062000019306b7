#pragma once

#include <span>
#include <string>
#include <vector>

#include "core/grid.h"

namespace aedescast {

/// Degrees on WGS 84. Longitudes may run on past ±180.
struct LonLat {
  double longitude = 0;
  double latitude = 0;
};

/// A closed line whose last point repeats its first.
using Ring = std::vector<LonLat>;

/// An outline, then its holes.
using Polygon = std::vector<Ring>;

struct Region {
  std::string name;  ///< UTF-8, unique among the regions of a file
  std::vector<Polygon> polygons;
};

/// The least box that holds the region. Its east is never less than its west.
Box bounds(const Region& region);

/// The multiples of 360° that, added to the region's longitudes, bring some of it over the grid.
std::vector<double> longitude_shifts(const Grid& grid, const Region& region);

/// Along a great circle.
double distance_km(LonLat from, LonLat to);

}  // namespace aedescast
