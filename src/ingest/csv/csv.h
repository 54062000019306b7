#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "core/calendar.h"
#include "core/log.h"
#include "ingest/csv/sheet.h"

namespace aedescast::ingest {

/// How a column is found. Names match whatever their case, spacing, punctuation and unit.
struct ColumnName {
  std::string meaning;             ///< for messages: "mean temperature"
  std::string setting;             ///< the key that names the column: "input.site.date_column"
  std::string chosen;              ///< the value of that key; empty to try the usual names
  std::vector<std::string> usual;  ///< the likeliest first
};

/// A column of dates under its usual names.
ColumnName date_column(std::string setting, std::string chosen);

/// A user's table with a header, as a spreadsheet or a weather service saves it. Every function
/// throws InputError, with the line, the value and the remedy, where it would have to guess.
class Csv {
 public:
  /// `key` is a column that the table should have. It tells the header from the rows above it.
  /// The log must outlive the table.
  Csv(const std::filesystem::path& path, const CsvFormat& format, const ColumnName& key, Log& log);

  const std::string& file() const { return sheet_.file; }
  const std::vector<std::string>& header() const { return header_; }
  /// The number of rows under the header, at least 1.
  std::size_t size() const { return sheet_.rows.size(); }
  /// Where a row starts in the file, from 1.
  std::size_t line(std::size_t row) const { return sheet_.rows[row].line; }

  /// A name that the user chose must be there.
  std::optional<std::size_t> find(const ColumnName& name) const;
  std::size_t require(const ColumnName& name) const;

  /// What the header gives as the unit, in lower-case letters and digits: "f" for "Tmax (°F)" and
  /// for "tmax_f". Empty if it gives none.
  std::string unit(std::size_t column) const;

  std::vector<std::string> texts(std::size_t column) const;

  /// NaN where a value is missing: empty, NA, -9999 and the like.
  std::vector<double> numbers(std::size_t column) const;

  /// One Gregorian date a row, in the file's order: from the named column, or else from columns of
  /// year, month and day. A month stands for its first day and an ISO week for its Monday. Times of
  /// day are dropped.
  std::vector<Date> dates(const ColumnName& name) const;

  /// Throws "<file>:<line>: <column> is '<value>', <problem>". End `problem` with the remedy.
  [[noreturn]] void refuse(std::size_t row, std::size_t column, std::string_view problem) const;

 private:
  std::optional<std::vector<Date>> dates_from_parts() const;

  Sheet sheet_;
  std::vector<std::string> header_;
  Log* log_;
};

}  // namespace aedescast::ingest
