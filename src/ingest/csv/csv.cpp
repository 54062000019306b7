#include "ingest/csv/csv.h"

#include <cmath>

#include "core/fail.h"
#include "core/text.h"
#include "ingest/csv/dates.h"
#include "ingest/csv/header.h"
#include "ingest/csv/numbers.h"

namespace aedescast::ingest {
namespace {

std::vector<std::string> names_to_try(const ColumnName& name) {
  return name.chosen.empty() ? name.usual : std::vector{name.chosen};
}

/// The columns that match best: to the letter, or else but for spelling, or else but for the unit.
std::vector<std::size_t> columns_named(const std::vector<std::string>& header,
                                       const std::string& name, bool to_the_letter) {
  const std::string wanted = HeaderKey(name).whole;
  std::vector<std::size_t> same;
  std::vector<std::size_t> alike;
  std::vector<std::size_t> with_unit;
  for (std::size_t column = 0; column < header.size(); ++column) {
    const HeaderKey key(header[column]);
    if (to_the_letter && header[column] == name) same.push_back(column);
    if (key.whole == wanted) alike.push_back(column);
    if (key.stem == wanted) with_unit.push_back(column);
  }
  if (!same.empty()) return same;
  return alike.empty() ? with_unit : alike;
}

}  // namespace

ColumnName date_column(std::string setting, std::string chosen) {
  return {"dates",
          std::move(setting),
          std::move(chosen),
          {"date", "fecha", "data", "datum", "tanggal", "week_start_date", "week_start",
           "start_date", "collection_date", "observation_date", "datetime", "valid_time",
           "timestamp", "time", "day", "week", "month"}};
}

Csv::Csv(const std::filesystem::path& path, const CsvFormat& format, const ColumnName& key,
         Log& log)
    : sheet_(read_sheet(path, format)),
      header_(take_header(sheet_, names_to_try(key), log)),
      log_(&log) {}

std::optional<std::size_t> Csv::find(const ColumnName& name) const {
  for (const std::string& candidate : names_to_try(name)) {
    const auto columns = columns_named(header_, candidate, !name.chosen.empty());
    if (columns.size() == 1) return columns.front();
    if (columns.empty()) continue;
    fail<InputError>("{}: both '{}' and '{}' may hold the {}; rename one{}", sheet_.file,
                     header_[columns[0]], header_[columns[1]], name.meaning,
                     name.setting.empty() ? "" : ", or choose with " + name.setting);
  }
  if (name.chosen.empty()) return std::nullopt;
  fail<InputError>("{}: no column is named '{}'; set {} to one of: {}", sheet_.file, name.chosen,
                   name.setting, join(header_));
}

std::size_t Csv::require(const ColumnName& name) const {
  if (const auto column = find(name)) return *column;
  fail<InputError>("{}: no column of {} among: {}; name it '{}'{}", sheet_.file, name.meaning,
                   join(header_), name.usual.at(0),
                   name.setting.empty() ? "" : ", or set " + name.setting);
}

std::string Csv::unit(std::size_t column) const { return HeaderKey(header_[column]).unit; }

std::vector<std::string> Csv::texts(std::size_t column) const {
  std::vector<std::string> cells;
  for (const SheetRow& row : sheet_.rows) {
    sheet_.warn_of_guessed_letters(cells.emplace_back(row.cells[column]), *log_);
  }
  return cells;
}

std::vector<double> Csv::numbers(std::size_t column) const {
  return NumberReader(sheet_).column(column, header_[column], unit(column));
}

std::vector<Date> Csv::dates(const ColumnName& name) const {
  const auto found = find(name);
  // "day" and "month" hold either whole dates or a part of them.
  const bool too_short = found && sheet_.rows.front().cells[*found].size() <= 3;
  if (name.chosen.empty() && (!found || too_short)) {
    if (auto assembled = dates_from_parts()) return std::move(*assembled);
  }
  const std::size_t column = require(name);
  return read_date_column(sheet_, column, header_[column], *log_);
}

std::optional<std::vector<Date>> Csv::dates_from_parts() const {
  constexpr Calendar calendar = Calendar::proleptic_gregorian;
  const auto year = find({"years", "", "", {"year", "yr", "yyyy", "año", "anno", "année", "jahr"}});
  const auto month = find({"months", "", "", {"month", "mo", "mes", "mese", "mois", "monat"}});
  const auto day = find({"days", "", "", {"day", "dy", "día", "giorno", "jour", "tag"}});
  const auto ordinal = find({"days of the year", "", "", {"doy", "yday", "day_of_year"}});
  if (!year || (!month && !ordinal)) return std::nullopt;

  const auto whole_number = [&](std::size_t row, std::size_t column, int low, int high) {
    const auto number = parse_number(sheet_.rows[row].cells[column]);
    if (!number || *number != std::floor(*number) || *number < low || *number > high) {
      refuse(row, column,
             fmt::format("which makes no date; give a number from {} to {}", low, high));
    }
    return static_cast<int>(*number);
  };
  std::vector<Date> assembled;
  for (std::size_t row = 0; row < size(); ++row) {
    const int in_year = whole_number(row, *year, 1000, 9999);
    const bool by_ordinal = ordinal && !(month && day);
    const Period period = by_ordinal
                              ? year_period(in_year, calendar)
                              : month_period(in_year, whole_number(row, *month, 1, 12), calendar);
    const auto counter = by_ordinal ? ordinal : day;
    const int count = counter ? whole_number(row, *counter, 1, period.days()) : 1;
    assembled.push_back(to_date(period.first + count - 1, calendar));
  }
  return assembled;
}

void Csv::refuse(std::size_t row, std::size_t column, std::string_view problem) const {
  sheet_.refuse(row, column, header_[column], problem);
}

}  // namespace aedescast::ingest
