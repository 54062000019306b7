#pragma once

#include <filesystem>
#include <optional>

#include "core/log.h"
#include "ingest/regions/read_regions.h"

namespace aedescast::report {

struct ExportRequest {
  std::filesystem::path directory;  ///< that a run wrote
  std::optional<std::filesystem::path> baseline = {};
  std::optional<ingest::RegionSource> regions = {};
  bool monthly = false;
  double season_adults = 100;  ///< females a hectare from which a day is in the season
};

/// Writes maps and tables into the folder `gis` of the run's, and returns that folder. Reads each
/// time step once and holds a few maps at a time.
std::filesystem::path export_run(const ExportRequest& request, Log& log, const Progress& progress);

}  // namespace aedescast::report
