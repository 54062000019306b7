#include "ingest/csv/time/times.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "core/text.h"
#include "ingest/csv/time/date_spelling.h"
#include "ingest/csv/time/dates.h"
#include "ingest/csv/time/numbered_periods.h"

namespace aedescast::ingest {
namespace {

using FirstRows = std::vector<std::uint32_t>;

constexpr std::string_view own_days = "their own first and last days";

/// Nothing if the column holds dates.
std::optional<std::vector<NumberedPeriod>> spelled_periods(const Csv& csv, std::size_t column,
                                                           const FirstRows& rows) {
  std::vector<NumberedPeriod> periods;
  for (const std::size_t row : rows) {
    if (const auto period = read_period_spelling(csv.cell(row, column)); period && period->year) {
      periods.push_back(*period);
    } else if (periods.empty() || read_date_spelling(csv.cell(rows.front(), column)).any()) {
      return std::nullopt;
    } else {
      csv.refuse(
          row, column,
          fmt::format("which is no period like '{}'; correct it", csv.cell(rows.front(), column)));
    }
  }
  return periods;
}

/// From one column, or from one of first days and one of last days. No kind is given for plain
/// dates.
PlacedPeriods read_dates_or_ranges(const Csv& csv, const Columns& columns, const FirstRows& rows,
                                   Log& log) {
  const bool ranges =
      columns.size() == 1 && split_date_range(csv.cell(rows.front(), columns.front()));
  std::vector<DateCell> cells;
  for (const std::size_t row : rows) {
    for (const std::size_t column : columns) {
      const std::string_view text = csv.cell(row, column);
      if (!ranges) {
        cells.push_back({row, column, text});
      } else if (const auto range = split_date_range(text)) {
        cells.insert(cells.end(), {{row, column, range->first}, {row, column, range->second}});
      } else {
        csv.refuse(row, column, "which is no range of dates; write it like 2024-01-01/2024-01-07");
      }
    }
  }
  const std::vector<Date> dates = read_date_cells(csv, cells, log);
  const std::size_t step = dates.size() / rows.size();
  PlacedPeriods placed{{}, std::string(step == 2 ? own_days : "")};
  for (std::size_t i = 0; i < dates.size(); i += step) {
    placed.days.push_back(
        {to_day(dates[i], table_calendar), to_day(dates[i + step - 1], table_calendar)});
  }
  return placed;
}

PlacedPeriods read_whole_times(const Csv& csv, const Columns& columns, const FirstRows& rows,
                               Log& log) {
  auto firsts = spelled_periods(csv, columns.front(), rows);
  auto lasts =
      firsts && columns.size() == 2 ? spelled_periods(csv, columns.back(), rows) : std::nullopt;
  if (!firsts || (columns.size() == 2 && !lasts))
    return read_dates_or_ranges(csv, columns, rows, log);
  PlacedPeriods placed = place_periods(csv, columns.front(), rows, std::move(*firsts), log);
  if (!lasts) return placed;
  const PlacedPeriods ends = place_periods(csv, columns.back(), rows, std::move(*lasts), log);
  for (std::size_t i = 0; i < rows.size(); ++i) placed.days[i].last = ends.days[i].last;
  return {placed.days, std::string(own_days)};
}

int whole_number_in(const Csv& csv, std::size_t row, std::size_t column, int low, int high) {
  const auto number = parse_number(csv.cell(row, column));
  if (!number || *number != std::floor(*number) || *number < low || *number > high) {
    csv.refuse(row, column,
               fmt::format("which makes no date; give a number from {} to {}", low, high));
  }
  return static_cast<int>(*number);
}

/// The week, the month or else the year of each row.
std::vector<NumberedPeriod> periods_from_parts(const Csv& csv, const TimeColumns& parts,
                                               const FirstRows& rows) {
  using enum NumberedPeriod::Kind;
  const auto column = parts.week ? parts.week : parts.month;
  const auto kind = parts.week ? week : parts.month ? month : year;
  std::vector<NumberedPeriod> periods;
  std::optional<int> in_year;
  for (const std::size_t row : rows) {
    if (parts.year) in_year = whole_number_in(csv, row, *parts.year, 1000, 9999);
    NumberedPeriod& period = periods.emplace_back(NumberedPeriod{kind, in_year});
    if (!column) continue;
    const auto spelled = read_period_spelling(csv.cell(row, *column));
    const bool in_words = spelled && spelled->kind == kind && !spelled->year;
    period.number =
        in_words ? spelled->number : whole_number_in(csv, row, *column, 1, kind == week ? 53 : 12);
  }
  return periods;
}

void read_parts(const Csv& csv, const TimeColumns& parts, const FirstRows& rows, Times& times,
                Log& log) {
  const std::vector<NumberedPeriod> periods = periods_from_parts(csv, parts, rows);
  const std::size_t column = parts.week.value_or(parts.month.value_or(parts.year.value_or(0)));
  const PlacedPeriods placed = place_periods(csv, column, rows, periods, log);
  const auto counter = parts.day ? parts.day : parts.day_of_year;
  if (!counter) times.intervals = placed.kind;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    Period days = placed.days[i];
    std::string label = std::to_string(periods[i].year.value_or(csv.sheet().format.year));
    if (counter) {
      days.last = days.first += whole_number_in(csv, rows[i], *counter, 1, days.days()) - 1;
      label = to_string(days.first, table_calendar);
    } else if (parts.week || parts.month) {
      label += fmt::format("-{}{:02}", parts.week ? "W" : "", periods[i].number);
    }
    times.distinct.push_back({days, std::move(label)});
  }
}

void read_wholes(const Csv& csv, const TimeColumns& columns, const FirstRows& rows, Times& times,
                 Log& log) {
  const std::size_t labelled = times.columns.front();
  const auto is_numbered = [&](std::size_t column) {
    return read_period_spelling(csv.cell(0, column)).has_value();
  };
  // A week's last day places it better than its number does.
  if (is_numbered(labelled) && !is_numbered(times.columns.back()))
    times.columns = {times.columns.back()};
  const PlacedPeriods placed = read_whole_times(csv, times.columns, rows, log);
  times.intervals = placed.kind;
  times.named_as_last_days = times.columns.front() == columns.end;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    if (placed.days[i].empty()) {
      csv.refuse(rows[i], times.columns.back(),
                 fmt::format("so the row ends before it starts on {}; correct the dates",
                             to_string(placed.days[i].first, table_calendar)));
    }
    times.distinct.push_back({placed.days[i], std::string(csv.cell(rows[i], labelled))});
  }
}

/// Dates that are well formed, but may stand for other days.
void warn_of_other_reckonings(const Csv& csv, const Times& times, Log& log) {
  constexpr int buddhist_era = 543;
  const int year = to_date(times.distinct.front().days.first, table_calendar).year;
  if (year >= 1950 + buddhist_era && year < 2050 + buddhist_era) {
    log.warn(
        fmt::format("{}: the year {} is read as it stands; if it is of the Buddhist era, take {} "
                    "from each year",
                    csv.file(), year, buddhist_era));
  }
  const auto is_evening_in_utc = [](const Times::Time& time) {
    const int minute = read_time_of_day(time.label).value_or(0);
    return (time.label.ends_with('Z') || time.label.ends_with("+00:00") ||
            time.label.ends_with("UTC")) &&
           minute >= 13 * 60 && minute <= 23 * 60;
  };
  if (std::all_of(times.distinct.begin(), times.distinct.end(), is_evening_in_utc)) {
    log.warn(
        fmt::format("{}: times like '{}' are read as days in UTC; if they are the local midnight "
                    "that begins the next day, write them as local dates",
                    csv.file(), times.distinct.front().label));
  }
}

/// Some tables end each interval on the day that the next one starts.
void shorten_open_ends(Times& times) {
  std::set<Day> starts;
  for (const auto& time : times.distinct) starts.insert(time.days.first);
  std::size_t touching = 0;
  for (const auto& time : times.distinct) {
    if (time.days.days() == 1) return;
    touching += starts.count(time.days.last);
  }
  if (touching < 2 || 2 * touching <= times.distinct.size()) return;
  for (auto& time : times.distinct) --time.days.last;
  times.intervals = "their own days, each up to the day before its end";
}

}  // namespace

Times read_times(const Csv& csv, const ColumnName& dates, const ColumnName& ends, Log& log) {
  TimeColumns columns = find_time_columns(csv, dates, ends);
  if (columns.all().empty()) columns.start = csv.require(dates);
  Times times;
  times.columns = columns.all();
  RowGroups groups = csv.groups(times.columns);
  times.of_row = std::move(groups.of_row);
  if (columns.start || columns.end) {
    read_wholes(csv, columns, groups.first_rows, times, log);
  } else {
    read_parts(csv, columns, groups.first_rows, times, log);
  }
  if (times.intervals == own_days) shorten_open_ends(times);
  warn_of_other_reckonings(csv, times, log);
  return times;
}

}  // namespace aedescast::ingest
