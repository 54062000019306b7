#pragma once

#include <optional>
#include <vector>

#include "ingest/csv/time/times.h"
#include "ingest/site/weather_rows.h"

namespace aedescast::ingest {

/// Nothing unless the table has several times of day for its dates. A day that lacks more than a
/// quarter of its rows has no values.
std::optional<std::vector<WeatherRow>> read_hours_into_days(const Csv& csv, const Times& times,
                                                            const SiteInput& site, bool daily_range,
                                                            Log& log);

/// Throws InputError for two rows of a site that have the same time.
[[noreturn]] void refuse_repeated_time(const Csv& csv, const Times& times, std::size_t row,
                                       std::size_t earlier);

}  // namespace aedescast::ingest
