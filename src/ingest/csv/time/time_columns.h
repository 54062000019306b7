#pragma once

#include <optional>
#include <string>

#include "ingest/csv/csv.h"

namespace aedescast::ingest {

/// A column of dates, weeks or months under its usual names.
ColumnName date_column(std::string setting, std::string chosen);

/// A column of last days under its usual names.
ColumnName end_column(std::string setting, std::string chosen);

/// Where a table has its times: in a column or two of whole ones, or else in parts.
struct TimeColumns {
  using Column = std::optional<std::size_t>;
  Column start;
  Column end;
  Column year;
  Column month;
  Column week;
  Column day;
  Column day_of_year;

  /// Those that are set, in the order above.
  Columns all() const;
};

/// Finds the columns by their names and by what they hold, and sets only those that are needed.
TimeColumns find_time_columns(const Csv& csv, const ColumnName& dates, const ColumnName& ends);

/// Whether a column holds dates or a part of them, needed or not.
bool is_about_time(const Csv& csv, std::size_t column);

}  // namespace aedescast::ingest
