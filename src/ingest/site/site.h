#pragma once

#include <filesystem>
#include <memory>
#include <optional>
#include <string>

#include "core/log.h"
#include "ingest/csv/format.h"
#include "ingest/source.h"

namespace aedescast::ingest {

/// One place with its weather in a table: the `[input.site]` table.
struct SiteInput {
  std::filesystem::path weather;   ///< empty where there is no site
  std::optional<double> latitude;  ///< °N; must be given, since it sets the day length
  double longitude = 0;            ///< °E
  double density = 1000;           ///< people/km²
  double population = 100'000;     ///< people

  /// Empty: found by its usual names.
  std::string date_column;
  std::string temperature_column;
  std::string precipitation_column;
  std::string temperature_min_column;
  std::string temperature_max_column;

  DatedBy dated_by = DatedBy::automatic;  ///< for rows that are not single days
  TemperatureUnit temperature_units = TemperatureUnit::automatic;
  RainUnit precipitation_units = RainUnit::automatic;
  CsvFormat format{"input.site"};
};

/// A plane of one cell whose area is population/density, in the proleptic Gregorian calendar. The
/// whole file is read and checked here, so that reading a day is only a copy.
std::unique_ptr<Source> open_site(const SiteInput& site, int max_gap_days, const Request& request,
                                  Log& log);

}  // namespace aedescast::ingest
