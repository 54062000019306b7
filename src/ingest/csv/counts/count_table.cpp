#include "ingest/csv/counts/count_table.h"

#include <algorithm>
#include <cmath>

#include "core/fail.h"
#include "core/statistics.h"
#include "core/text.h"
#include "ingest/csv/counts/absent.h"
#include "ingest/csv/counts/count_names.h"
#include "ingest/csv/counts/covariates.h"
#include "ingest/csv/counts/layout.h"
#include "ingest/csv/counts/line_list.h"
#include "ingest/csv/counts/running_totals.h"
#include "ingest/csv/weather_names.h"

namespace aedescast::ingest {
namespace {

/// All that is kept of a table once its cells are let go.
struct CountTable {
  std::vector<std::string> names;
  std::vector<Series> places;
  Times times;
  Covariates covariates = {};
};

bool is_blank_or_dash(std::string_view cell) { return is_one_of(cell, {"", "-", "--", "–", "—"}); }

std::vector<double> counts_in(const Csv& csv, std::size_t column, const ObservationFile& file) {
  std::vector<double> values =
      csv.numbers(column, file.absent == AbsentCounts::zero ? is_blank_or_dash : nullptr);
  for (std::size_t row = 0; row < values.size(); ++row) {
    if (values[row] < 0)
      csv.refuse(row, column, "but a count cannot be negative; leave a missing one empty");
  }
  return values;
}

bool holds_only_numbers(const Csv& csv, std::size_t column) {
  for (std::size_t row = 0; row < csv.size(); ++row) {
    if (!is_number(csv.cell(row, column)) && !is_missing_word(csv.cell(row, column))) return false;
  }
  return true;
}

/// Puts counts in the place of running totals, and says where they came from.
std::string undo_running_totals(std::vector<Series>& places, const Csv& csv, std::size_t column,
                                const ObservationFile& file, Log& log) {
  std::string name = csv.names({column});
  if (file.cumulative == Cumulative::no) return name;
  const bool stated = file.cumulative == Cumulative::yes || csv.key(column).names_running_total();
  const bool named_total = csv.key(column).has_word({"total"});
  const bool rising = look_like_running_totals(places);
  if (file.value_column.empty() && file.repeats == RepeatedRows::refuse && (stated || rising)) {
    for (const std::size_t other : csv.columns_where(
             [&](std::size_t any) { return any != column && holds_only_numbers(csv, any); })) {
      const std::vector<double> values = csv.numbers(other);
      if (!are_increments_of(values, places)) continue;
      const std::vector<double> counts = counts_in(csv, other, file);
      for (Series& rows : places) {
        for (SeriesRow& row : rows) row.value = counts[row.row];
      }
      return fmt::format("{} (of which {} is the running total)", csv.names({other}), name);
    }
  }
  if (stated) {
    take_differences(places);
    return "the rises of " + name + ", a running total";
  }
  if (!rising) return name;
  const std::string doubt = fmt::format(
      R"({}: {} hardly ever falls, like a running total; set observations.cumulative to "yes" or "no")",
      csv.file(), name);
  if (named_total) throw InputError(doubt);
  log.warn(doubt);
  return name;
}

void warn_of_rates(const std::vector<Series>& places, const std::string& file, Log& log) {
  const auto fractional = [](const SeriesRow& row) { return row.value > std::floor(row.value); };
  for (const Series& rows : places) {
    if (std::none_of(rows.begin(), rows.end(), fractional)) continue;
    return log.warn(
        file +
        R"(: some cases are not whole numbers; give counts of people, not rates, or set observations.decimal_mark to "comma" if points mark thousands)");
  }
}

/// A row for the whole country among its districts would count every case twice.
void warn_of_place_that_sums_the_rest(const CountTable& table, const std::string& file, Log& log) {
  std::vector<double> totals;
  for (const Series& rows : table.places) {
    double& total = totals.emplace_back();
    for (const SeriesRow& row : rows) total += std::fmax(row.value, 0);
  }
  const std::size_t largest = largest_first(totals).front();
  if (totals.size() > 2 && totals[largest] >= 100 && 2 * totals[largest] == total_of(totals)) {
    log.warn(fmt::format(
        R"({}: '{}' has as many counts as all the other places together; if it is their sum, name it "Total")",
        file, table.names[largest]));
  }
}

void note_extent(const CountTable& table, const ObservationFile& file, const std::string& intervals,
                 Log& log) {
  double counts = 0;
  Period all = table.places.front().front().days;
  for (const Series& rows : table.places) {
    for (const SeriesRow& row : rows) counts += std::isnan(row.value) ? 0 : 1;
    all = {std::min(all.first, rows.front().days.first), std::max(all.last, rows.back().days.last)};
  }
  const std::string where =
      table.names.size() > 1
          ? fmt::format(" at {} places", with_thousands(static_cast<double>(table.names.size())))
      : table.names.front().empty() ? ""
                                    : " at " + table.names.front();
  log.note(fmt::format("{}: {} counts of {}{} from {} to {}, over {}", file.path.string(),
                       with_thousands(counts), name_of(file.kind), where,
                       to_string(all.first, table_calendar), to_string(all.last, table_calendar),
                       intervals));
}

/// Takes the table by value, so that its cells are freed before the panel is made.
CountTable read_long_table(LongTable source, const ObservationFile& file,
                           const CountRequest& request, Log& log) {
  Csv& csv = source.csv;
  if (!source.counts && !source.is_line_list && !request.covariates) csv.require(counts_name(file));
  // A place's first and last cases do not show when the list began and ended.
  if (!source.is_line_list) keep_wanted_places(csv, source.places, request.region, log);
  Places places = read_places(csv, source.places, log);
  if (request.one_place && request.region.empty() && places.names.size() > 1) {
    fail<InputError>("{}: holds {} places; choose one with --region or observations.region: {}",
                     csv.file(), places.names.size(), list_some(places.names));
  }
  Times times =
      read_times(csv, source.starts, source.is_line_list ? ColumnName{} : ends_name(file), log);
  std::string intervals =
      source.is_line_list ? gather_into_intervals(times, file) : times.intervals;
  std::vector<Series> series =
      split_by_place(places, times,
                     source.counts ? counts_in(csv, *source.counts, file)
                                   : std::vector(csv.size(), source.is_line_list ? 1 : no_value));
  CountTable table{std::move(places.names), std::move(series), std::move(times)};

  Columns used = table.times.columns;
  if (source.counts) used.push_back(*source.counts);
  merge_repeats(table.places, source.is_line_list ? RepeatedRows::sum : file.repeats, csv, used);
  if (intervals.empty() ||
      (file.interval_days > 0 && !source.is_line_list && table.times.columns.size() == 1)) {
    intervals = stretch_dates(table.places, table.times, file);
  }
  resolve_overlaps(table.places, csv, file, log);
  const std::string counts =
      !source.counts ? (source.is_line_list ? "the number of rows" : "no column")
                     : undo_running_totals(table.places, csv, *source.counts, file, log);
  log.note(fmt::format("{}: {} from {}, times from {}{}", csv.file(), name_of(file.kind), counts,
                       csv.names(table.times.columns),
                       source.places.empty() ? "" : ", places from " + csv.names(source.places)));
  if (source.is_line_list) warn_of_stray_dates(table.times, csv.file(), log);
  if (source.is_line_list || file.absent == AbsentCounts::zero) {
    const std::size_t added = fill_absent_with_zeros(table.places, csv.file());
    log.note(fmt::format("{}: the intervals without a row, {} in all, are taken as 0", csv.file(),
                         added));
  }
  if (const auto chosen = source.is_line_list
                              ? choose_place(table.names, request.region, csv.file(), log)
                              : std::nullopt) {
    table.names = {table.names[*chosen]};
    table.places = {table.places[*chosen]};
  }
  note_extent(table, file, intervals, log);
  warn_of_place_that_sums_the_rest(table, csv.file(), log);
  if (source.counts) warn_of_absent(table.places, file, log);
  if (file.kind == Observed::cases) warn_of_rates(table.places, csv.file(), log);
  if (request.covariates && !source.is_line_list)
    table.covariates = read_covariates(csv, table.places, file, log);
  return table;
}

/// A calendar that lacks some dates gives their counts no days, and one that has more gives the
/// extra days to the count before them.
Period in_calendar(Period days, Calendar calendar) {
  if (calendar == table_calendar) return days;
  const auto convert = [&](Day day) {
    const Date date = to_date(day, table_calendar);
    return exists(date, calendar) ? to_day(date, calendar)
                                  : month_period(date.year, date.month, calendar).last + 1;
  };
  return {convert(days.first), convert(days.last + 1) - 1};
}

Panel to_panel(CountTable table, Calendar calendar) {
  const Covariates& beside = table.covariates;
  Panel panel;
  std::map<Day, Day> unlabelled;
  for (std::size_t index = 0; index < table.places.size(); ++index) {
    const Series rows = std::move(table.places[index]);
    PanelPlace& place = panel.places.emplace_back(PanelPlace{table.names[index], {}, {}});
    place.rows.reserve(rows.size());
    for (const SeriesRow& row : rows) {
      const Period days = in_calendar(row.days, calendar);
      if (days.empty()) continue;
      const auto of = [&](const std::vector<double>& column) {
        return row.row < column.size() ? column[row.row] : no_value;
      };
      const double rain = std::isnan(of(beside.rain.values))
                              ? no_value
                              : beside.rain.millimetres(row.row, row.days.days());
      place.rows.push_back({days, row.value, of(beside.celsius), rain, of(beside.population)});
      if (!std::isnan(of(beside.latitude))) place.latitude = of(beside.latitude);
      if (row.row == SeriesRow::absent) {
        unlabelled.try_emplace(days.first, row.days.first);
      } else {
        panel.labels.try_emplace(days.first, table.times[row.row].label);
      }
    }
  }
  for (const auto& [first, date] : unlabelled)
    panel.labels.try_emplace(first, to_string(date, table_calendar));
  return panel;
}

}  // namespace

Csv open_count_table(const ObservationFile& file, Log& log) {
  // The header of weather alone may stand under a row of details, as Open-Meteo's does.
  ColumnName key = counts_name(file);
  const std::vector<std::string> temperatures = mean_temperature_column("", "").usual;
  key.usual.insert(key.usual.end(), temperatures.begin(), temperatures.end());
  return {file.path, file.format, key, log};
}

Panel read_counts(Csv csv, const ObservationFile& file, const CountRequest& request,
                  Calendar calendar, Log& log) {
  CountTable table = read_long_table(to_long_table(std::move(csv), file, log), file, request, log);
  return to_panel(std::move(table), calendar);
}

}  // namespace aedescast::ingest
