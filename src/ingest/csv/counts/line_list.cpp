#include "ingest/csv/counts/line_list.h"

#include <set>

#include "core/fail.h"
#include "ingest/csv/time/weeks.h"

namespace aedescast::ingest {

std::string gather_into_intervals(Times& times, const ObservationFile& file) {
  if (!times.intervals.empty()) return times.intervals;
  const int days = file.interval_days == 0 ? 7 : file.interval_days;
  const bool months = days == 30 || days == 31;
  if (days != 1 && days != 7 && !months) {
    fail<ConfigError>(
        "observations.interval_days: a line list is counted by day, week or month; give 1, 7 or "
        "30");
  }
  for (Times::Time& time : times.distinct) {
    if (months) time.days = month_of(time.days.first, table_calendar);
    if (days == 7) time.days = week_holding(time.days.first, file.format.weeks);
    time.label = to_string(time.days.first, table_calendar);
  }
  return std::string(months      ? "calendar months"
                     : days == 1 ? "single days"
                                 : name_of(file.format.weeks));
}

void warn_of_stray_dates(const Times& times, const std::string& file, Log& log) {
  constexpr int longest_lull_days = 2 * 365;
  std::set<Day> starts;
  for (const Times::Time& time : times.distinct) starts.insert(time.days.first);
  Day last = *starts.begin();
  for (const Day start : starts) {
    if (start - last > longest_lull_days) {
      log.warn(fmt::format(
          "{}: no case lies between {} and {}, which is counted as none; check for a mistyped year",
          file, to_string(last, table_calendar), to_string(start, table_calendar)));
      return;
    }
    last = start;
  }
}

}  // namespace aedescast::ingest
