#pragma once

#include <string_view>
#include <vector>

#include "core/calendar.h"
#include "ingest/csv/csv.h"

namespace aedescast::ingest {

/// A cell, or the part of one, that holds a date.
struct DateCell {
  std::size_t row;
  std::size_t column;
  std::string_view text;
};

/// Reads cells under the one order of day, month and year that fits them all. Throws
/// InputError if none does, or if several do and give different dates.
std::vector<Date> read_date_cells(const Csv& csv, const std::vector<DateCell>& cells, Log& log);

}  // namespace aedescast::ingest
