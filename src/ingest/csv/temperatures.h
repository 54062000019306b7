#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "core/log.h"
#include "ingest/csv/format.h"

namespace aedescast::ingest {

/// A CSV of temperatures by date or by month. Its keys lie in the table `format.table`.
struct TemperatureSeriesInput {
  std::filesystem::path file;  ///< empty where there is none
  std::string time_column;
  std::string temperature_column;
  TemperatureUnit units = TemperatureUnit::automatic;  ///< automatic: the header must say
  CsvFormat format;
};

struct TemperatureSeries {
  std::vector<double> months;  ///< since the earliest row, ascending
  std::vector<double> celsius;
};

/// Rows without a temperature are left out, with a warning, but the first and the last must have
/// one.
TemperatureSeries read_temperature_series(const TemperatureSeriesInput& input, Log& log);

}  // namespace aedescast::ingest
