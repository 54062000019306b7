#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/calendar.h"
#include "core/log.h"
#include "ingest/csv/format.h"

namespace aedescast::ingest {

enum class Observed { cases, eggs, adults };

/// How a table is laid out: a row for each place and interval, a column for each interval, a column
/// for each place, or a row for each case.
enum class CountLayout { automatic, long_table, times_across, places_across, line_list };

/// Whether the counts are running totals.
enum class Cumulative { automatic, no, yes };

/// What an interval stands for if it has no row, an empty cell or a dash.
enum class AbsentCounts { gap, zero };

/// What to do with several rows of one place and interval.
enum class RepeatedRows { refuse, sum };

/// A table of counts at one place or many.
struct ObservationFile {
  std::filesystem::path path;  ///< empty where there are no observations
  Observed kind = Observed::cases;
  /// Empty: found by its usual names.
  std::string date_column;
  std::string end_column;
  std::string value_column;
  std::string place_column;
  std::string temperature_column;
  std::string precipitation_column;
  std::string population_column;

  CountLayout layout = CountLayout::automatic;
  Cumulative cumulative = Cumulative::automatic;
  AbsentCounts absent = AbsentCounts::gap;
  RepeatedRows repeats = RepeatedRows::refuse;
  TemperatureUnit temperature_unit = TemperatureUnit::automatic;
  RainUnit precipitation_unit = RainUnit::automatic;
  /// `automatic` is the first day for cases and for months, and the day of collection for traps.
  DatedBy dated_by = DatedBy::automatic;
  int interval_days = 0;  ///< 0: up to the neighbouring date
  CsvFormat format{"observations"};
};

/// What was counted over some days.
struct Count {
  Period days;
  double value = 0;
};

/// "cases", "eggs" or "adults".
std::string_view name_of(Observed kind);

/// The counts in order of time, on the days of `calendar`. They never overlap, and there is at
/// least one. A row without a value leaves a gap. `region` chooses among the table's places, if it
/// has several. Throws InputError.
std::vector<Count> read_observations(const ObservationFile& file, Calendar calendar, Log& log,
                                     const std::string& region = "");

}  // namespace aedescast::ingest
