#include "ingest/csv/temperatures.h"

#include <cmath>
#include <map>

#include "core/fail.h"
#include "core/text.h"
#include "ingest/csv/temperature_column.h"
#include "ingest/csv/time/date_spelling.h"
#include "ingest/csv/time/times.h"
#include "ingest/csv/weather_names.h"

namespace aedescast::ingest {
namespace {

/// Months by number or by name, or nothing if the column holds dates.
std::optional<std::vector<double>> counted_months(const Csv& csv, std::size_t column) {
  const std::vector<std::string> cells = csv.texts(column);
  const DateReadings first = read_date_spelling(cells.front());
  if (first.any()) return std::nullopt;
  const auto by_name = [](const std::string& cell) {
    return cell.find_first_of("0123456789") == std::string::npos ? month_named(to_lower(cell))
                                                                 : std::nullopt;
  };
  if (!by_name(cells.front())) return csv.numbers(column);

  std::vector<double> months;
  for (const std::string& cell : cells) {
    const auto month = by_name(cell);
    if (!month) csv.refuse(months.size(), column, "which names no month; correct it");
    double count = *month;
    while (!months.empty() && count < months.back()) count += 12;
    months.push_back(count);
  }
  return months;
}

std::vector<double> months_of_rows(const Csv& csv, const ColumnName& time, Log& log) {
  constexpr double days_per_month = 365.25 / 12;
  const bool has_years = time.chosen.empty() && csv.find({"years", "", "", {"year"}});
  if (const auto column = csv.find(time); column && !has_years) {
    const std::string name = to_lower(csv.header()[*column]);
    const bool other_unit =
        time.chosen.empty() && (name.starts_with("day") || name.starts_with("week"));
    if (auto months = other_unit ? std::nullopt : counted_months(csv, *column))
      return std::move(*months);
  }
  std::vector<double> months;
  const Times times = read_times(csv, time, {}, log);
  for (std::size_t row = 0; row < csv.size(); ++row)
    months.push_back(times[row].days.first / days_per_month);
  return months;
}

}  // namespace

TemperatureSeries read_temperature_series(const TemperatureSeriesInput& input, Log& log) {
  const std::string& table = input.format.table;
  ColumnName time = date_column(table + ".time_column", input.time_column);
  time.meaning = "dates or months";
  time.usual.emplace_back("months");
  const Csv csv(input.file, input.format, time, log);

  const std::string units_key = table + ".temperature_units";
  const std::size_t column =
      csv.require(mean_temperature_column(table + ".temperature_column", input.temperature_column));
  if (input.units == TemperatureUnit::automatic && csv.unit(column).empty()) {
    fail<InputError>(R"({}: '{}' may be in °C or °F; end its name with _c or _f, or set {})",
                     csv.file(), csv.header()[column], units_key);
  }
  const std::vector<double> celsius =
      read_temperatures(csv, column, input.units, units_key).celsius;
  const std::vector<double> months = months_of_rows(csv, time, log);

  std::map<double, std::size_t> row_by_month;
  for (std::size_t row = 0; row < csv.size(); ++row) {
    if (std::isnan(months[row]))
      fail<InputError>("{}:{}: the month is missing; give it", csv.file(), csv.line(row));
    if (const auto [earlier, is_new] = row_by_month.emplace(months[row], row); !is_new) {
      fail<InputError>("{}:{}: the same time is on line {}; give each time once", csv.file(),
                       csv.line(row), csv.line(earlier->second));
    }
  }
  TemperatureSeries series;
  std::size_t missing = 0;
  for (const auto& [month, row] : row_by_month) {
    if (!std::isnan(celsius[row])) {
      series.months.push_back(month - row_by_month.begin()->first);
      series.celsius.push_back(celsius[row]);
    } else if (row == row_by_month.begin()->second || row == row_by_month.rbegin()->second) {
      csv.refuse(row, column,
                 "and the series needs both of its ends; fill it in or remove the row");
    } else {
      ++missing;
    }
  }
  if (series.months.size() < 2) {
    fail<InputError>("{}: one row is no series; add more, or set {}.temperature_f", csv.file(),
                     table);
  }
  if (missing > 0) {
    log.warn(fmt::format("{}: {} of {} temperatures are missing and are interpolated", csv.file(),
                         missing, csv.size()));
  }
  return series;
}

}  // namespace aedescast::ingest
