#pragma once

#include <filesystem>

#include "core/log.h"
#include "core/region.h"

namespace aedescast::ingest {

/// Where regions come from: the options --regions, --name-field, --layer and --whole-cells.
struct RegionSource {
  std::filesystem::path path;
  std::string name_field = {};  ///< may be empty where one field is plainly the name
  std::string layer = {};       ///< may be empty where only one layer holds polygons
  /// Whether a cell that the regions cover only in part, as on a coast, is theirs in full.
  bool whole_cells = false;
  /// Without a `name_field`, the field that holds the most of these gives the names.
  std::vector<std::string> sought_names = {};
};

/// Reads polygons from a local file in any format and CRS that GDAL knows, in the file's order.
/// Features of one name become one region. Throws InputError.
std::vector<Region> read_regions(const RegionSource& source, Log& log);

/// What the field called "name" says of each of the regions, where another field gives their
/// `names`. Without such a field, the names themselves.
std::vector<std::string> read_region_labels(const RegionSource& source,
                                            std::vector<std::string> names);

}  // namespace aedescast::ingest
