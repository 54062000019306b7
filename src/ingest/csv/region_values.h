#pragma once

#include <span>

#include "core/region.h"
#include "ingest/csv/csv.h"

namespace aedescast::ingest {

/// A CSV file with a row for each of some regions.
struct RegionValuesFile {
  std::filesystem::path path;
  ColumnName names;
  ColumnName values;
  CsvFormat format;
  double most = 0;  ///< that a value may be; the least is 0
};

/// A value for each of the regions, and NaN for those that the file does not give. Throws
/// InputError for a name that is repeated or is none of theirs.
std::vector<double> read_region_values(const RegionValuesFile& file,
                                       std::span<const Region> regions, Log& log);

}  // namespace aedescast::ingest
