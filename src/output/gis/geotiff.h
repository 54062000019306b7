#pragma once

#include <gdal.h>

#include <map>
#include <string>

#include "core/land.h"
#include "gdal/shapes.h"
#include "output/gis/write_geotiff.h"
#include "output/staged_file.h"

namespace aedescast::output {

/// Writes a Cloud Optimized GeoTIFF in EPSG:4326, a band at a time. Throws OutputError.
class GeoTiffWriter {
 public:
  GeoTiffWriter(const std::filesystem::path& path, const Land& land,
                const std::vector<BandLabel>& bands,
                const std::map<std::string, std::string>& metadata);
  GeoTiffWriter(const GeoTiffWriter&) = delete;
  ~GeoTiffWriter();

  /// Bands count from 0. The sea, NaN and bands that are never written hold no data.
  void write(std::size_t band, const Field& values);

  void commit();

 private:
  const Land& land_;
  StagedFile file_;
  /// GDAL makes the format only as a copy of a whole dataset. That waits on disk, not in memory.
  StagedFile draft_file_;
  GdalOwner<GDALDatasetH, GDALClose> draft_;
};

}  // namespace aedescast::output
