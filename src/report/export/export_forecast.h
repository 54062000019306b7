#pragma once

#include "report/export/export.h"

namespace aedescast::report {

/// Whether the folder holds the results of `forecast`.
bool holds_forecast(const std::filesystem::path& directory);

/// Writes a GeoPackage with a style for each variable of a forecast by district, into the folder
/// `gis`, and returns that folder. Throws InputError if there are no districts or no polygons.
std::filesystem::path export_forecast(const std::filesystem::path& directory,
                                      const std::optional<ingest::RegionSource>& regions, Log& log);

}  // namespace aedescast::report
