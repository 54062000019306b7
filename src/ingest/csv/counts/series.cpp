#include "ingest/csv/counts/series.h"

#include <algorithm>
#include <cmath>

#include "core/fail.h"
#include "core/text.h"
#include "ingest/csv/time/spacing.h"
#include "ingest/csv/time/time_columns.h"

namespace aedescast::ingest {
namespace {

[[noreturn]] void refuse_counted_twice(const Csv& csv, const SeriesRow& a, const SeriesRow& b,
                                       std::string_view remedy) {
  fail<InputError>("{}: lines {} and {} both count {}; {}", csv.file(), csv.line(a.row),
                   csv.line(b.row), to_string(b.days.first, table_calendar), remedy);
}

std::string remedy_for_repeats(const Csv& csv, std::size_t a, std::size_t b,
                               const Columns& ignored) {
  const Columns differing = csv.columns_where([&](std::size_t column) {
    return csv.cell(a, column) != csv.cell(b, column) &&
           std::find(ignored.begin(), ignored.end(), column) == ignored.end();
  });
  constexpr std::string_view add_up =
      R"(set observations.repeats to "sum" if they are parts of one count)";
  if (differing.empty()) return fmt::format("remove one, or {}", add_up);
  if (std::all_of(differing.begin(), differing.end(),
                  [&](std::size_t column) { return is_about_time(csv, column); })) {
    return fmt::format(
        "they differ only in {}, so give each row one date, or a year and a week of that year, and "
        "name the column with observations.date_column",
        csv.names(differing));
  }
  const auto words = std::find_if(differing.begin(), differing.end(), [&](std::size_t column) {
    return !csv.holds(column, is_number);
  });
  const std::size_t column = words == differing.end() ? differing.front() : *words;
  return fmt::format(
      R"(they differ in {}, so set observations.place_column if that is a place, choose with observations.select = "{}={}", or {})",
      csv.names({column}), csv.header()[column], csv.cell(a, column), add_up);
}

std::vector<int> steps_between(const Series& rows) {
  std::vector<int> steps;
  for (std::size_t i = 1; i < rows.size(); ++i)
    steps.push_back(rows[i].days.first - rows[i - 1].days.first);
  return steps;
}

Spacing spacing_of_table(const std::vector<Series>& places, const Times& times,
                         const ObservationFile& file) {
  const DatedBy dated_by = file.dated_by == DatedBy::automatic && times.named_as_last_days
                               ? DatedBy::last_day
                               : file.dated_by;
  const bool of_cases = file.kind == Observed::cases;
  Spacing spacing{.days = file.interval_days, .fixed = true};
  if (file.interval_days == 0) {
    std::vector<int> steps;
    for (const Series& rows : places) {
      for (const int step : steps_between(rows)) steps.push_back(step);
    }
    if (steps.empty()) {
      fail<InputError>(
          "{}: one row does not show how many days it counts; set observations.interval_days",
          file.path.string());
    }
    spacing = usual_spacing(times, steps, dated_by, of_cases);
  }
  spacing.forwards = dated_by == DatedBy::automatic ? of_cases : dated_by == DatedBy::first_day;
  return spacing;
}

/// A place that keeps regular intervals of its own, such as months in a table of weeks, has them.
Spacing spacing_of_place(const Series& rows, const Spacing& of_table) {
  constexpr std::size_t telling_rows = 12;
  if (of_table.fixed || rows.size() < telling_rows || !are_regular(steps_between(rows)))
    return of_table;
  Times own;
  for (const SeriesRow& row : rows) own.distinct.push_back({row.days, {}});
  Spacing spacing = usual_spacing(own, steps_between(rows), DatedBy::automatic, false);
  spacing.forwards = of_table.forwards;
  return 2 * spacing.days > 3 * of_table.days || 3 * spacing.days < 2 * of_table.days ? spacing
                                                                                      : of_table;
}

}  // namespace

std::vector<Series> split_by_place(const Places& places, const Times& times,
                                   const std::vector<double>& values) {
  std::vector<std::size_t> sizes(places.names.size());
  for (const std::size_t place : places.of_row) ++sizes[place];
  std::vector<Series> series(sizes.size());
  for (std::size_t place = 0; place < sizes.size(); ++place) series[place].reserve(sizes[place]);
  for (std::uint32_t row = 0; row < values.size(); ++row) {
    series[places.of_row[row]].push_back({times[row].days, values[row], row});
  }
  for (Series& rows : series) {
    std::stable_sort(rows.begin(), rows.end(), [](const SeriesRow& a, const SeriesRow& b) {
      return std::pair(a.days.first, b.days.last) < std::pair(b.days.first, a.days.last);
    });
  }
  return series;
}

void merge_repeats(std::vector<Series>& places, RepeatedRows repeats, const Csv& csv,
                   const Columns& ignored) {
  for (Series& rows : places) {
    std::size_t last = 0;
    for (std::size_t i = 1; i < rows.size(); ++i) {
      if (rows[i].days != rows[last].days) {
        rows[++last] = rows[i];
      } else if (repeats == RepeatedRows::refuse) {
        refuse_counted_twice(csv, rows[last], rows[i],
                             remedy_for_repeats(csv, rows[last].row, rows[i].row, ignored));
      } else if (!std::isnan(rows[i].value)) {
        rows[last].value = rows[i].value + (std::isnan(rows[last].value) ? 0 : rows[last].value);
      }
    }
    rows.resize(last + 1);
  }
}

std::string stretch_dates(std::vector<Series>& places, const Times& times,
                          const ObservationFile& file) {
  const Spacing of_table = spacing_of_table(places, times, file);
  for (Series& rows : places) {
    const Spacing spacing = spacing_of_place(rows, of_table);
    std::vector<Day> dates;
    for (const SeriesRow& row : rows) dates.push_back(row.days.first);
    for (std::size_t i = 0; i < rows.size(); ++i) rows[i].days = spacing.interval(dates, i);
  }
  return of_table.describe();
}

void resolve_overlaps(std::vector<Series>& places, const Csv& csv, const ObservationFile& file,
                      Log& log) {
  std::vector<std::string> dropped;
  for (Series& rows : places) {
    Series kept;
    kept.reserve(rows.size());
    const auto is_coarser = [&](const SeriesRow& a, const SeriesRow& b) {
      const bool coarser = a.days.days() >= 3 * b.days.days();
      if (coarser) dropped.push_back(std::to_string(csv.line(a.row)));
      return coarser;
    };
    for (const SeriesRow& row : rows) {
      const auto overlaps = [&] {
        return !kept.empty() && kept.back().days.last >= row.days.first;
      };
      if (overlaps() && is_coarser(kept.back(), row)) kept.pop_back();
      if (!overlaps()) {
        kept.push_back(row);
      } else if (!is_coarser(row, kept.back())) {
        refuse_counted_twice(
            csv, kept.back(), row,
            file.interval_days > 0 ? "shorten observations.interval_days" : "correct their dates");
      }
    }
    rows = std::move(kept);
  }
  if (dropped.empty()) return;
  log.warn(fmt::format(
      "{}:{}: left out as the total of a year or a month that shorter intervals count too",
      csv.file(), list_some(dropped)));
}

}  // namespace aedescast::ingest
