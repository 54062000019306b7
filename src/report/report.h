#pragma once

#include <filesystem>
#include <optional>

#include "core/log.h"
#include "ingest/regions/read_regions.h"

namespace aedescast::report {

struct ReportRequest {
  std::filesystem::path directory;  ///< that any command wrote its results to
  std::optional<std::filesystem::path> baseline = {};
  std::optional<ingest::RegionSource> regions = {};
  bool png = false;
  /// The maps are made coarser until the file is no larger.
  std::size_t most_bytes = 14'000'000;
};

/// Writes report.html, and with `png` the folder `figures`, beside the results. Returns the path
/// of the report.
std::filesystem::path write_report(const ReportRequest& request, Log& log,
                                   const Progress& progress);

}  // namespace aedescast::report
