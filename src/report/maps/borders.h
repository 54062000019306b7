#pragma once

#include <span>

#include "core/region.h"
#include "report/charts/drawing.h"

namespace aedescast::report {

/// A region's rings on a map of unit width and height, from the top left.
struct Border {
  std::string name;
  std::vector<std::vector<Point>> rings;
};

/// Across a map in an SVG path, so that whole numbers are exact enough.
inline constexpr double border_units = 4000;

std::string svg_path(const Border& border);

/// In pixels: thin where there are many.
inline double border_width(const std::vector<Border>& borders) {
  return borders.size() > 60 ? 0.4 : 0.8;
}

/// Drops what is off the map, and as much detail as it takes to keep to `most_points`.
std::vector<Border> borders_on_map(std::span<const Region> regions, const Grid& grid,
                                   std::size_t most_points);

inline Colour border_colour(Ramp under) { return is_dark(under) ? rgb(0xffffff) : ink; }
inline constexpr double border_opacity = 0.7;

}  // namespace aedescast::report
