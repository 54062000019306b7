#pragma once

#include <string_view>
#include <vector>

#include "ingest/csv/csv.h"

namespace aedescast::ingest {

struct TemperatureColumn {
  std::size_t index = 0;
  TemperatureUnit unit = TemperatureUnit::celsius;  ///< in the file; never `automatic`
  std::vector<double> celsius;                      ///< NaN where a value is missing
};

/// Converts by `unit`, or else by the header, or else from kelvin if the values are of that size.
/// Refuses what is no air temperature. `setting` is the key of `unit`.
TemperatureColumn read_temperatures(const Csv& csv, std::size_t column, TemperatureUnit unit,
                                    std::string_view setting);

/// "'t2m' in kelvin".
std::string describe_column(const Csv& csv, const TemperatureColumn& column);

}  // namespace aedescast::ingest
