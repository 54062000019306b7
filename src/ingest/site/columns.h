#pragma once

#include <optional>
#include <vector>

#include "ingest/csv/csv.h"
#include "ingest/site/site.h"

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

/// The columns of a site's file, row by row.
struct SiteColumns {
  std::vector<double> mean;     ///< °C; the midpoint of the extremes where the file has no mean
  std::vector<double> rain;     ///< mm
  std::vector<double> minimum;  ///< °C; empty unless `daily_range`
  std::vector<double> maximum;
};

SiteColumns read_site_columns(const Csv& csv, const SiteInput& site, bool daily_range, Log& log);

}  // namespace aedescast::ingest
