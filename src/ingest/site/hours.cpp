#include "ingest/site/hours.h"

#include <algorithm>
#include <cmath>
#include <map>

#include "core/fail.h"
#include "ingest/csv/time/date_spelling.h"
#include "ingest/csv/workbook.h"
#include "ingest/site/columns.h"

namespace aedescast::ingest {
namespace {

constexpr int minutes_a_day = 24 * 60;

struct TimedRow {
  std::int64_t minute;  ///< since day 0
  std::size_t row;

  Day day() const {
    return static_cast<Day>(std::floor(static_cast<double>(minute) / minutes_a_day));
  }
  std::int64_t minute_of_day() const { return minute - std::int64_t{day()} * minutes_a_day; }
};

/// In order of time. Empty if some row has no time of day.
std::vector<TimedRow> timed_rows(const Csv& csv, const Times& times) {
  const auto hours = csv.find(
      {"hours", "", "", {"hour", "hr", "hh", "hora", "hora_utc", "hora_medição", "heure", "time"}},
      [&](std::size_t column) { return column != times.columns.front(); });
  std::vector<TimedRow> rows;
  for (std::size_t row = 0; row < csv.size(); ++row) {
    const auto minute = hours ? read_hour_spelling(csv.cell(row, *hours))
                              : read_time_of_day(csv.cell(row, times.columns.front()));
    if (!minute && hours) return {};
    // Some programs write midnight as a bare date.
    rows.push_back({std::int64_t{times[row].days.first} * minutes_a_day + minute.value_or(0), row});
  }
  std::stable_sort(rows.begin(), rows.end(),
                   [](const TimedRow& a, const TimedRow& b) { return a.minute < b.minute; });
  return rows;
}

/// The commonest step between rows, in minutes. Refuses more repeated times than a change of the
/// clocks makes.
std::int64_t usual_step_minutes(const std::vector<TimedRow>& rows, const Csv& csv,
                                const Times& times) {
  std::map<std::int64_t, std::size_t> steps{{minutes_a_day, 0}};
  std::size_t repeats = 0;
  for (std::size_t i = 1; i < rows.size(); ++i) {
    if (rows[i].minute > rows[i - 1].minute) {
      ++steps[rows[i].minute - rows[i - 1].minute];
    } else if (++repeats > rows.size() / 500) {
      refuse_repeated_time(csv, times, rows[i].row, rows[i - 1].row);
    }
  }
  return std::max_element(steps.begin(), steps.end(),
                          [](const auto& a, const auto& b) { return a.second < b.second; })
      ->first;
}

/// ERA5-Land and many gauges give the rain since some hour of each day. Such totals rise at any
/// hour and, but for slips, fall at only one.
bool undo_daily_running_totals(std::vector<double>& rain, const std::vector<TimedRow>& rows,
                               std::int64_t step) {
  constexpr double rounding = 0.005;  // mm
  std::map<std::int64_t, std::size_t> falls;
  std::map<std::int64_t, std::size_t> rises;
  const auto rise = [&](std::size_t i) {
    return i > 0 && rows[i].minute - rows[i - 1].minute == step ? rain[i] - rain[i - 1] : no_value;
  };
  for (std::size_t i = 0; i < rows.size(); ++i) {
    if (rise(i) < -rounding) ++falls[rows[i].minute_of_day()];
    if (rise(i) > rounding) ++rises[rows[i].minute_of_day()];
  }
  std::size_t all_falls = 0;
  for (const auto& [minute, count] : falls) all_falls += count;
  std::erase_if(falls, [&](const auto& at) { return 10 * at.second < 9 * all_falls; });
  if (falls.empty() || rises.size() < 3) return false;
  for (std::size_t i = rows.size(); i-- > 0;) {
    if (!falls.contains(rows[i].minute_of_day())) rain[i] = std::max(rise(i), 0.0);
  }
  return true;
}

/// Of the values that a day has.
struct DayTally {
  double sum = 0;
  double count = 0;

  void add(double value) {
    if (std::isnan(value)) return;
    sum += value;
    ++count;
  }
};

struct GatheredDay {
  DayTally temperature;
  DayTally rain;
  double minimum = no_value;
  double maximum = no_value;
};

}  // namespace

std::optional<std::vector<WeatherRow>> read_hours_into_days(const Csv& csv, const Times& times,
                                                            const SiteInput& site, bool daily_range,
                                                            Log& log) {
  if (!times.intervals.empty()) return std::nullopt;
  const std::vector<TimedRow> rows = timed_rows(csv, times);
  const std::int64_t step = usual_step_minutes(rows, csv, times);
  if (2 * step > minutes_a_day) return std::nullopt;
  const double step_days = static_cast<double>(step) / minutes_a_day;
  const SiteColumns columns =
      read_site_columns(csv, site, std::vector(csv.size(), step_days), daily_range, log);

  std::vector<double> rain;
  rain.reserve(rows.size());
  for (const TimedRow& timed : rows) rain.push_back(columns.rain.millimetres(timed.row, step_days));
  if (undo_daily_running_totals(rain, rows, step)) {
    log.note(csv.file() +
             ": the rain is a running total that starts afresh each day, so its rises are taken");
  } else if (step > 60 && columns.rain.unit == RainUnit::metres &&
             site.precipitation_units == RainUnit::automatic) {
    fail<InputError>(
        R"({}: has rain in metres every {} minutes, but ERA5's values hold one hour each; give all 24 hours, or set input.site.precipitation_units to "m" if each value covers its whole step)",
        csv.file(), step);
  }
  // ERA5 stamps rain with the end of its hour, so that of 00:00 fell on the day before.
  const bool stamped_at_end = site.dated_by == DatedBy::automatic
                                  ? columns.rain.unit == RainUnit::metres
                                  : site.dated_by == DatedBy::last_day;
  std::map<Day, GatheredDay> days;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    const std::size_t row = rows[i].row;
    GatheredDay& day = days[rows[i].day()];
    day.temperature.add(columns.mean[row]);
    if (daily_range) {
      day.minimum = std::fmin(day.minimum, columns.minimum[row]);
      day.maximum = std::fmax(day.maximum, columns.maximum[row]);
    }
    const auto wet =
        days.find(rows[i].day() - (stamped_at_end && rows[i].minute_of_day() == 0 ? 1 : 0));
    if (wet != days.end()) wet->second.rain.add(rain[i]);
  }
  log.note(
      fmt::format("{}: times from {}, every {} minutes, gathered into days by the clock as "
                  "written; the rain of 00:00 {}",
                  csv.file(), csv.names(times.columns), step,
                  stamped_at_end ? "ends the day before" : "starts its day"));

  std::vector<WeatherRow> gathered;
  for (const auto& [date, day] : days) {
    const auto is_whole = [&](const DayTally& tally) { return tally.count * step_days >= 0.749; };
    const double mean =
        is_whole(day.temperature) ? day.temperature.sum / day.temperature.count : no_value;
    const bool ranged = daily_range && is_whole(day.temperature);
    gathered.push_back({{date, date},
                        mean,
                        is_whole(day.rain) ? day.rain.sum : no_value,
                        ranged ? day.minimum : mean,
                        ranged ? day.maximum : mean});
  }
  return gathered;
}

void refuse_repeated_time(const Csv& csv, const Times& times, std::size_t row,
                          std::size_t earlier) {
  fail<InputError>(
      R"({}:{}: {} is also on line {}; give each time once, or choose a place like input.site.select = "station=Kochi"{})",
      csv.file(), csv.line(row), to_string(times[row].days.first, table_calendar),
      csv.line(earlier),
      is_workbook(csv.file())
          ? "; if the cells have times of day, save the sheet as CSV, since some formats hide them"
          : "");
}

}  // namespace aedescast::ingest
