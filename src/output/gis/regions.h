#pragma once

#include <filesystem>
#include <span>
#include <string>
#include <vector>

#include "core/grid.h"
#include "core/log.h"

namespace aedescast::output {

/// Degrees on WGS 84. Longitudes may run on past ±180.
struct Place {
  double longitude = 0;
  double latitude = 0;
};

/// A closed line whose last point repeats its first.
using Ring = std::vector<Place>;

/// An outline, then its holes.
using Polygon = std::vector<Ring>;

struct Region {
  std::string name;  ///< UTF-8, unique among the regions of a file
  std::vector<Polygon> polygons;
};

/// Where regions come from: the options --regions, --name-field, --layer and --whole-cells.
struct RegionSource {
  std::filesystem::path path;
  std::string name_field = {};  ///< may be empty where one field is plainly the name
  std::string layer = {};       ///< may be empty where only one layer holds polygons
  /// Whether a cell that the regions cover only in part, as on a coast, is theirs in full.
  bool whole_cells = false;
};

/// Reads polygons from a local file in any format and CRS that GDAL knows, in the file's order.
/// Features of one name become one region. Throws InputError.
std::vector<Region> read_regions(const RegionSource& source, Log& log);

/// The first few names and a count of the rest, for a message.
std::string list_some(std::span<const std::string> names);

/// The least box that holds the region. Its east is never less than its west.
Box bounds(const Region& region);

/// The multiples of 360° that, added to the region's longitudes, bring some of it over the grid.
std::vector<double> turns_onto(const Grid& grid, const Region& region);

/// The centre of area.
Place centroid(const Region& region);

/// Along a great circle.
double distance_km(Place from, Place to);

/// For each region, the indices of those that it touches, ascending. Gaps of up to about 200 m, as
/// simplified borders have, count as touching.
std::vector<std::vector<std::size_t>> find_neighbours(std::span<const Region> regions);

}  // namespace aedescast::output
