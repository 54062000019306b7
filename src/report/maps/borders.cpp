#include "report/maps/borders.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace aedescast::report {
namespace {

/// Empty if the ring is off the map or too small to see.
std::vector<Point> ring_on_map(const Ring& ring, const Grid& grid, double shift, double spacing) {
  const auto share_of = [](const Axis& axis, double degrees) {
    return (degrees - axis.edge(0)) / (axis.step * static_cast<double>(axis.size));
  };
  std::vector<Point> points;
  Point least{HUGE_VAL, HUGE_VAL};
  Point most{-HUGE_VAL, -HUGE_VAL};
  for (const LonLat& place : ring) {
    const Point point{share_of(grid.longitude, place.longitude + shift),
                      1 - share_of(grid.latitude, place.latitude)};
    least = {std::min(least.x, point.x), std::min(least.y, point.y)};
    most = {std::max(most.x, point.x), std::max(most.y, point.y)};
    // Detail matters less the farther off the map it is.
    const double off_map = std::max({0.0, -point.x, -point.y, point.x - 1, point.y - 1});
    if (points.empty() ||
        std::hypot(point.x - points.back().x, point.y - points.back().y) >= spacing + off_map / 2) {
      points.push_back(point);
    }
  }
  if (points.size() < 3 || most.x <= 0 || most.y <= 0 || least.x >= 1 || least.y >= 1) return {};
  points.push_back(points.front());
  return points;
}

}  // namespace

std::string svg_path(const Border& border) {
  std::string path;
  for (const auto& ring : border.rings) {
    for (const Point& point : ring) {
      path += fmt::format("{}{:.0f} {:.0f}", &point == ring.data() ? "M" : " ",
                          point.x * border_units, point.y * border_units);
    }
  }
  return path;
}

std::vector<Border> borders_on_map(std::span<const Region> regions, const Grid& grid,
                                   std::size_t most_points) {
  double spacing = 1.0 / 1500;
  while (true) {
    std::vector<Border> borders;
    std::size_t count = 0;
    for (const Region& region : regions) {
      Border border{region.name, {}};
      for (const double shift : longitude_shifts(grid, region)) {
        for (const Polygon& polygon : region.polygons) {
          for (const Ring& ring : polygon) {
            std::vector<Point> points = ring_on_map(ring, grid, shift, spacing);
            count += points.size();
            if (!points.empty()) border.rings.push_back(std::move(points));
          }
        }
      }
      if (!border.rings.empty()) borders.push_back(std::move(border));
    }
    if (count <= most_points) return borders;
    spacing *= 1.5;
  }
}

}  // namespace aedescast::report
