#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "core/log.h"
#include "ingest/csv/header_key.h"
#include "ingest/csv/numbers.h"
#include "ingest/csv/sheet.h"

namespace aedescast::ingest {

/// How a column is found. Names match whatever their case, spacing, punctuation and unit, and
/// failing that, whatever words such as "daily" or "number of" they hold.
struct ColumnName {
  std::string meaning;             ///< for messages: "mean temperature"
  std::string setting;             ///< the key that names the column: "input.site.date_column"
  std::string chosen;              ///< the value of that key; empty to try the usual names
  std::vector<std::string> usual;  ///< the likeliest first
};

/// Columns by their indices.
using Columns = std::vector<std::size_t>;

/// The rows sorted into groups that have the same cells in some columns.
struct RowGroups {
  std::vector<std::uint32_t> first_rows;  ///< of each group, in the file's order
  std::vector<std::uint32_t> of_row;      ///< the group of each row
};

/// A user's table with a header, as a spreadsheet or a weather service saves it. Every function
/// throws InputError, with the line, the value and the remedy, where it would have to guess.
class Csv {
 public:
  using Test = std::function<bool(std::size_t index)>;

  /// `key` is a column that the table should have. It tells the header from the rows above it.
  /// The log must outlive the table.
  Csv(const std::filesystem::path& path, const CsvFormat& format, const ColumnName& key, Log& log);
  Csv(Sheet sheet, const ColumnName& key, Log& log);
  /// From a sheet that holds only rows of data.
  Csv(std::vector<std::string> header, Sheet rows, Log& log);

  const Sheet& sheet() const { return sheet_; }
  const std::string& file() const { return sheet_.file; }
  const std::vector<std::string>& header() const { return header_; }
  const HeaderKey& key(std::size_t column) const { return keys_[column]; }
  /// The number of rows under the header, at least 1.
  std::size_t size() const { return sheet_.rows.size(); }
  /// Where a row starts in the file, from 1.
  std::size_t line(std::size_t row) const { return sheet_.rows[row].line; }
  std::string_view cell(std::size_t row, std::size_t column) const {
    return sheet_.cell(row, column);
  }

  /// A name that the user chose must be there. Under a usual name, a column must pass `fits`.
  std::optional<std::size_t> find(const ColumnName& name, const Test& fits = {}) const;
  std::size_t require(const ColumnName& name) const;
  Columns columns_where(const Test& fits) const;
  /// "'year' and 'week'", for messages.
  std::string names(const Columns& columns) const;

  /// What the header gives as the unit, in lower-case letters and digits: "f" for "Tmax (°F)" and
  /// for "tmax_f". Empty if it gives none.
  const std::string& unit(std::size_t column) const { return keys_[column].unit; }

  /// Whether most of a column's first values are of a kind. False if it has none.
  bool holds(std::size_t column, bool (*is_of_kind)(std::string_view cell)) const;

  std::vector<std::string> texts(std::size_t column) const;

  /// NaN where a value is missing: empty, NA, -9999 and the like.
  std::vector<double> numbers(std::size_t column, MeansZero means_zero = nullptr) const;

  /// Makes those of a column's `values` NaN that are among `codes`, with a warning.
  void drop_missing_codes(std::size_t column, std::vector<double>& values,
                          const std::vector<double>& codes) const;

  RowGroups groups(const Columns& columns) const;

  /// Gives the empty cells of a column the value above them, as merged cells mean.
  void fill_down(std::size_t column);

  /// Returns how many rows were dropped. Throws if none is left.
  std::size_t keep_rows(const Test& wanted);

  /// Throws "<file>:<line>: <column> is '<value>', <problem>". End `problem` with the remedy.
  [[noreturn]] void refuse(std::size_t row, std::size_t column, std::string_view problem) const;

 private:
  Columns columns_named(const ColumnName& name, const Test& fits) const;
  void select_rows(const std::string& condition);

  Sheet sheet_;
  std::vector<std::string> header_;
  std::vector<HeaderKey> keys_;
  Log* log_;
};

}  // namespace aedescast::ingest
