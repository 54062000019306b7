#include "core/region.h"

#include <algorithm>
#include <cmath>

namespace aedescast {

Box bounds(const Region& region) {
  Box box{HUGE_VAL, HUGE_VAL, -HUGE_VAL, -HUGE_VAL};
  for (const Polygon& polygon : region.polygons) {
    for (const auto [longitude, latitude] : polygon.front()) {
      box = {std::min(box.west, longitude), std::min(box.south, latitude),
             std::max(box.east, longitude), std::max(box.north, latitude)};
    }
  }
  return box;
}

std::vector<double> longitude_shifts(const Grid& grid, const Region& region) {
  const Box box = bounds(region);
  std::vector<double> shifts{-720, -360, 0, 360, 720};
  std::erase_if(shifts, [&](double shift) {
    return box.east + shift <= grid.longitude.edge(0) ||
           box.west + shift >= grid.longitude.edge(grid.columns());
  });
  return shifts;
}

double distance_km(LonLat from, LonLat to) {
  const double north = std::sin(radians(to.latitude - from.latitude) / 2);
  const double east = std::sin(radians(to.longitude - from.longitude) / 2);
  const double haversine = north * north + std::cos(radians(from.latitude)) *
                                               std::cos(radians(to.latitude)) * east * east;
  return 2 * earth_radius_km * std::asin(std::sqrt(std::min(haversine, 1.0)));
}

}  // namespace aedescast
