#include "ingest/csv/csv.h"

#include <algorithm>
#include <unordered_map>

#include "core/fail.h"
#include "core/statistics.h"
#include "core/text.h"
#include "ingest/csv/header.h"
#include "ingest/csv/read_sheet.h"

namespace aedescast::ingest {
namespace {

std::vector<std::string> names_to_try(const ColumnName& name) {
  return name.chosen.empty() ? name.usual : std::vector{name.chosen};
}

/// Gives the same group to the rows for which `key_of` is the same.
template <class KeyOf>
RowGroups group_rows_by(std::size_t rows, const KeyOf& key_of) {
  std::unordered_map<decltype(key_of(0)), std::uint32_t> known;
  RowGroups groups;
  groups.of_row.reserve(rows);
  for (std::uint32_t row = 0; row < rows; ++row) {
    const auto [group, is_new] =
        known.try_emplace(key_of(row), static_cast<std::uint32_t>(known.size()));
    if (is_new) groups.first_rows.push_back(row);
    groups.of_row.push_back(group->second);
  }
  return groups;
}

}  // namespace

Csv::Csv(const std::filesystem::path& path, const CsvFormat& format, const ColumnName& key,
         Log& log)
    : Csv(read_sheet(path, format, log), key, log) {}

Csv::Csv(Sheet sheet, const ColumnName& key, Log& log)
    : sheet_(std::move(sheet)),
      header_(take_header(sheet_, names_to_try(key), log)),
      keys_(header_.begin(), header_.end()),
      log_(&log) {
  for (const std::string& condition : sheet_.format.select) select_rows(condition);
}

Csv::Csv(std::vector<std::string> header, Sheet rows, Log& log)
    : sheet_(std::move(rows)),
      header_(std::move(header)),
      keys_(header_.begin(), header_.end()),
      log_(&log) {}

void Csv::select_rows(const std::string& condition) {
  const std::string setting = sheet_.format.table + ".select";
  const std::size_t equals = condition.find('=');
  const std::string name(trim(condition.substr(0, equals)));
  if (equals == std::string::npos || name.empty()) {
    fail<ConfigError>(R"({}: '{}' is no condition; write it like "disease=dengue")", setting,
                      condition);
  }
  const std::size_t column = require({"rows to read", setting, name, {}});
  const std::string wanted = to_lower(trim(condition.substr(equals + 1)));
  const auto matches = [&](std::size_t row) { return to_lower(cell(row, column)) == wanted; };
  const std::vector<std::uint32_t> first_rows = groups({column}).first_rows;
  if (std::none_of(first_rows.begin(), first_rows.end(), matches)) {
    std::vector<std::string> values;
    values.reserve(first_rows.size());
    for (const std::size_t row : first_rows) values.emplace_back(cell(row, column));
    fail<InputError>("{}: no row has {}; set {} to one of its values: {}", file(), condition,
                     setting, list_some(values));
  }
  keep_rows(matches);
}

/// The columns that match best: to the letter, or else but for spelling, for the unit, or for words
/// that say nothing.
Columns Csv::columns_named(const ColumnName& name, const Test& fits) const {
  const bool usual = name.chosen.empty();
  Columns found =
      columns_where([&](std::size_t column) { return !usual && header_[column] == name.chosen; });
  const auto look_for = [&](const std::string& candidate, std::string HeaderKey::*part) {
    if (!found.empty()) return;
    const std::string wanted = letters_and_digits(candidate);
    found = columns_where([&](std::size_t column) {
      return keys_[column].*part == wanted && (!usual || !fits || fits(column));
    });
  };
  for (const std::string& candidate : names_to_try(name)) {
    look_for(candidate, &HeaderKey::whole);
    look_for(candidate, &HeaderKey::stem);
  }
  for (const std::string& candidate : name.usual) {
    if (usual) look_for(candidate, &HeaderKey::core);
  }
  return found;
}

std::optional<std::size_t> Csv::find(const ColumnName& name, const Test& fits) const {
  const Columns columns = columns_named(name, fits);
  if (columns.size() == 1) return columns.front();
  if (!columns.empty()) {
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

Columns Csv::columns_where(const Test& fits) const {
  Columns columns;
  for (std::size_t column = 0; column < header_.size(); ++column) {
    if (fits(column)) columns.push_back(column);
  }
  return columns;
}

std::string Csv::names(const Columns& columns) const {
  std::vector<std::string> quoted;
  for (const std::size_t column : columns) {
    quoted.push_back(header_[column].empty() ? fmt::format("column {}", column + 1)
                                             : "'" + header_[column] + "'");
  }
  return quoted.size() == 2 ? join(quoted, " and ") : list_some(quoted);
}

bool Csv::holds(std::size_t column, bool (*is_of_kind)(std::string_view)) const {
  constexpr std::size_t sample = 25;
  std::size_t seen = 0;
  std::size_t fitting = 0;
  for (std::size_t row = 0; row < size() && seen < sample; ++row) {
    if (cell(row, column).empty() || is_missing_word(cell(row, column))) continue;
    ++seen;
    if (is_of_kind(cell(row, column))) ++fitting;
  }
  return fitting > 0 && 2 * fitting >= seen;
}

std::vector<std::string> Csv::texts(std::size_t column) const {
  std::vector<std::string> cells;
  for (const SheetRow row : sheet_.rows) {
    sheet_.warn_of_guessed_letters(cells.emplace_back(sheet_.cell(row, column)), *log_);
  }
  return cells;
}

std::vector<double> Csv::numbers(std::size_t column, MeansZero means_zero) const {
  return NumberReader(sheet_).column(column, header_[column], unit(column), means_zero);
}

void Csv::drop_missing_codes(std::size_t column, std::vector<double>& values,
                             const std::vector<double>& codes) const {
  for (const double code : codes) {
    const auto count = std::count(values.begin(), values.end(), code);
    if (count == 0) continue;
    std::replace(values.begin(), values.end(), code, no_value);
    log_->warn(
        fmt::format("{}: {:g} in {} is taken as a code for a missing value, on {} of {} rows",
                    file(), code, names({column}), count, size()));
  }
}

RowGroups Csv::groups(const Columns& columns) const {
  RowGroups all{{0}, std::vector<std::uint32_t>(size())};
  for (const std::size_t column : columns) {
    RowGroups own = group_rows_by(size(), [&](std::size_t row) { return cell(row, column); });
    all = all.first_rows.size() == 1 ? std::move(own) : group_rows_by(size(), [&](std::size_t row) {
      return std::uint64_t{all.of_row[row]} << 32 | own.of_row[row];
    });
  }
  return all;
}

void Csv::fill_down(std::size_t column) {
  Sheet filled = sheet_.without_cells();
  std::string_view above;
  for (const SheetRow row : sheet_.rows) {
    if (!sheet_.cell(row, column).empty()) above = sheet_.cell(row, column);
    for (std::size_t i = 0; i < header_.size(); ++i)
      filled.add_cell(i == column ? above : sheet_.cell(row, i));
    filled.end_row(row.line);
  }
  sheet_ = std::move(filled);
  log_->note(
      fmt::format("{}: the empty cells of {} take the value above them", file(), names({column})));
}

std::size_t Csv::keep_rows(const Test& wanted) {
  const std::size_t before = size();
  std::size_t kept = 0;
  for (std::size_t row = 0; row < before; ++row) {
    if (wanted(row)) sheet_.rows[kept++] = sheet_.rows[row];
  }
  if (kept == 0) fail<InputError>("{}: no row of data is left; export it again", file());
  sheet_.rows.resize(kept);
  return before - kept;
}

void Csv::refuse(std::size_t row, std::size_t column, std::string_view problem) const {
  sheet_.refuse(row, column, header_[column].empty() ? names({column}) : header_[column], problem);
}

}  // namespace aedescast::ingest
