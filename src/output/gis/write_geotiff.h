#pragma once

#include <filesystem>
#include <map>
#include <string>

#include "core/land.h"

// What a caller needs to write one map, without GDAL's headers.
namespace aedescast::output {

struct BandLabel {
  std::string description;
  std::string units;
  std::map<std::string, std::string> metadata = {};
};

/// A Cloud Optimized GeoTIFF of one band. The sea and NaN hold no data. Throws OutputError.
void write_geotiff(const std::filesystem::path& path, const Land& land, const BandLabel& label,
                   const Field& values);

}  // namespace aedescast::output
