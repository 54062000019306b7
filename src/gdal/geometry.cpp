#include "gdal/geometry.h"

#include <algorithm>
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

/// A few edges of an outline. The distance between two lines costs the product of their edges, so
/// it is taken only between pieces whose boxes touch.
struct BorderPiece {
  std::span<const LonLat> points;
  Box box;
};

std::vector<BorderPiece> border_pieces(const Region& region) {
  constexpr std::size_t most_edges = 64;
  std::vector<BorderPiece> pieces;
  for (const Polygon& polygon : region.polygons) {
    for (const std::span<const LonLat> ring : polygon) {
      for (std::size_t first = 0; first + 1 < ring.size(); first += most_edges) {
        const auto points = ring.subspan(first, std::min(most_edges + 1, ring.size() - first));
        pieces.push_back({points, bounds({{}, {{Ring(points.begin(), points.end())}}})});
      }
    }
  }
  return pieces;
}

OgrGeometry to_line(const BorderPiece& piece, double shift) {
  OgrGeometry line(OGR_G_CreateGeometry(wkbLineString));
  for (const auto& [longitude, latitude] : piece.points) {
    OGR_G_AddPoint_2D(line.get(), longitude + shift, latitude);
  }
  return line;
}

bool borders_touch(std::span<const BorderPiece> a, std::span<const BorderPiece> b, double b_shift) {
  for (const BorderPiece& one : a) {
    for (const BorderPiece& other : b) {
      if (boxes_touch(one.box, other.box, b_shift) &&
          OGR_G_Distance(to_line(one, 0).get(), to_line(other, b_shift).get()) <=
              touching_degrees) {
        return true;
      }
    }
  }
  return false;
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

std::vector<std::vector<std::size_t>> find_neighbours(std::span<const Region> regions,
                                                      const Progress& progress) {
  const GdalScope gdal;
  std::vector<Box> boxes;
  std::vector<std::vector<BorderPiece>> borders;
  for (const Region& region : regions) {
    boxes.push_back(bounds(region));
    borders.push_back(border_pieces(region));
  }

  std::vector<std::vector<std::size_t>> neighbours(regions.size());
  for (std::size_t i = 0; i < regions.size(); ++i) {
    if (progress)
      progress(static_cast<double>(i) / static_cast<double>(regions.size()), "neighbours");
    const GdalOwner<OGRPreparedGeometryH, OGRDestroyPreparedGeometry> area(
        OGRCreatePreparedGeometry(to_multipolygon(regions[i].polygons).get()));
    for (std::size_t j = i + 1; j < regions.size(); ++j) {
      const auto touches = [&](double shift) {
        if (!boxes_touch(boxes[i], boxes[j], shift)) return false;
        if (borders_touch(borders[i], borders[j], shift)) return true;
        // One may lie within the other.
        const OgrGeometry other = to_multipolygon(moved_east(regions[j].polygons, shift));
        return OGRPreparedGeometryIntersects(area.get(), other.get()) != 0;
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
