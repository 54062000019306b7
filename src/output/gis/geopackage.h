#pragma once

#include <filesystem>
#include <span>

#include "core/region.h"
#include "core/table.h"

namespace aedescast::output {

/// Writes one layer in EPSG:4326, named after the file, with a feature for each row of the table.
/// The table's first column names each row's region. NaN is written as null.
void write_geopackage(const std::filesystem::path& path, std::span<const Region> regions,
                      const Table& table);

}  // namespace aedescast::output
