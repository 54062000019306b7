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

/// Which end of its interval a row's date is. `automatic` is the first day for cases and for
/// months, and the day of collection for traps.
enum class DatedBy { automatic, first_day, last_day };

/// A CSV file of counts at one place.
struct ObservationFile {
  std::filesystem::path path;  ///< empty where there are no observations
  Observed kind = Observed::cases;
  /// Empty: found by its usual names.
  std::string date_column;
  std::string end_column;
  std::string value_column;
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
/// least one. A row without a value leaves a gap. Throws InputError.
std::vector<Count> read_observations(const ObservationFile& file, Calendar calendar, Log& log);

}  // namespace aedescast::ingest
