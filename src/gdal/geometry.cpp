#include "gdal/geometry.h"

#include <cmath>

#include "gdal/scope.h"
#include "gdal/shapes.h"

namespace aedescast {
namespace {

constexpr double touching_degrees = 0.002;

std::vector<Polygon> moved_east(std::vector<Polygon> polygons, double shift) {
  for (Polygon& polygon : polygons) {
    for (Ring& ring : polygon) {
      for (LonLat& place : ring) place.longitude += shift;
    }
  }
  return polygons;
}

bool boxes_touch(const Box& a, const Box& b, double b_shift) {
  return a.south <= b.north + touching_degrees && b.south <= a.north + touching_degrees &&
         a.west <= b.east + b_shift + touching_degrees &&
         b.west + b_shift <= a.east + touching_degrees;
}

}  // namespace

LonLat centroid(const Region& region) {
  const GdalScope gdal;
  // Parts are added as vectors, so that those on either side of the date line pull together.
  double x = 0;
  double y = 0;
  double z = 0;
  const OgrGeometry centre(OGR_G_CreateGeometry(wkbPoint));
  for (const Polygon& polygon : region.polygons) {
    const OgrGeometry part = to_multipolygon({&polygon, 1});
    OGR_G_Centroid(part.get(), centre.get());
    const double longitude = radians(OGR_G_GetX(centre.get(), 0));
    const double latitude = radians(OGR_G_GetY(centre.get(), 0));
    const double area = OGR_G_Area(part.get()) * std::cos(latitude);
    x += area * std::cos(latitude) * std::cos(longitude);
    y += area * std::cos(latitude) * std::sin(longitude);
    z += area * std::sin(latitude);
  }
  return {std::atan2(y, x) / radians(1), std::atan2(z, std::hypot(x, y)) / radians(1)};
}

std::vector<std::vector<std::size_t>> find_neighbours(std::span<const Region> regions) {
  const GdalScope gdal;
  std::vector<Box> boxes;
  for (const Region& region : regions) boxes.push_back(bounds(region));

  std::vector<std::vector<std::size_t>> neighbours(regions.size());
  for (std::size_t i = 0; i < regions.size(); ++i) {
    const OgrGeometry widened(
        OGR_G_Buffer(to_multipolygon(regions[i].polygons).get(), touching_degrees, 2));
    if (!widened) continue;
    const GdalOwner<OGRPreparedGeometryH, OGRDestroyPreparedGeometry> reach(
        OGRCreatePreparedGeometry(widened.get()));
    for (std::size_t j = i + 1; j < regions.size(); ++j) {
      const auto touches = [&](double shift) {
        if (!boxes_touch(boxes[i], boxes[j], shift)) return false;
        const OgrGeometry other = to_multipolygon(moved_east(regions[j].polygons, shift));
        return OGRPreparedGeometryIntersects(reach.get(), other.get()) != 0;
      };
      if (touches(0) || touches(-360) || touches(360)) {
        neighbours[i].push_back(j);
        neighbours[j].push_back(i);
      }
    }
  }
  return neighbours;
}

}  // namespace aedescast
