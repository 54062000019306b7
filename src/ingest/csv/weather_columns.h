#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "ingest/csv/csv.h"

namespace aedescast::ingest {

/// A column of weather in °C or mm, with NaN where a value is missing.
struct WeatherColumn {
  std::size_t index = 0;
  std::vector<double> values;
};

/// Converts by `unit`, or else by the header, and refuses what is no air temperature. `setting` is
/// the key of `unit`.
WeatherColumn read_temperatures(const Csv& csv, std::size_t column, TemperatureUnit unit,
                                std::string_view setting);

/// The names under which files hold a mean temperature.
ColumnName mean_temperature_column(std::string setting, std::string chosen);

/// `chosen`, or else what the header says. Never `automatic`.
TemperatureUnit temperature_unit_of(const Csv& csv, std::size_t column, TemperatureUnit chosen,
                                    std::string_view setting);

/// In mm, converted by `chosen` or else by the header. Refuses what is no day's rain. `setting` is
/// the key of `chosen`.
std::vector<double> read_rain(const Csv& csv, std::size_t column, RainUnit chosen,
                              std::string_view setting);

}  // namespace aedescast::ingest
