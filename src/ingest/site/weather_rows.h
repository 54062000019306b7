#pragma once

#include <vector>

#include "core/statistics.h"
#include "ingest/csv/csv.h"
#include "ingest/site/site.h"

namespace aedescast::ingest {

/// A site's weather over a day, a week or a month. NaN where the file gives no value.
struct WeatherRow {
  Period days;
  double mean = no_value;     ///< °C
  double rain = no_value;     ///< mm over all of the days
  double minimum = no_value;  ///< °C; the mean, unless `daily_range` was asked for
  double maximum = no_value;
};

Csv open_site_table(const SiteInput& site, Log& log);

/// In order of time, and never overlapping. Rows of less than a day are gathered into days.
std::vector<WeatherRow> read_weather_rows(const Csv& csv, const SiteInput& site, bool daily_range,
                                          Log& log);

}  // namespace aedescast::ingest
