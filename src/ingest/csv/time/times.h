#pragma once

#include <string>
#include <vector>

#include "core/calendar.h"
#include "ingest/csv/csv.h"
#include "ingest/csv/time/time_columns.h"

namespace aedescast::ingest {

/// When each row of a table is, in the calendar of tables.
struct Times {
  struct Time {
    Period days;        ///< a single day, unless the table gives intervals
    std::string label;  ///< as the file spells it
  };

  std::vector<Time> distinct;
  std::vector<std::uint32_t> of_row;
  Columns columns;
  /// What the table gives, such as "calendar months". Empty if it gives only a date for each row.
  std::string intervals;
  bool named_as_last_days = false;

  const Time& operator[](std::size_t row) const { return distinct[of_row[row]]; }
};

/// Reads dates, ranges of dates, weeks, months, quarters or years, whole or in parts. Times of day
/// are dropped. Throws InputError.
Times read_times(const Csv& csv, const ColumnName& dates, const ColumnName& ends, Log& log);

}  // namespace aedescast::ingest
