#pragma once

#include <optional>
#include <string_view>

#include "core/calendar.h"

namespace aedescast::ingest {

/// What one cell may mean. A spelling that leaves no doubt has the same date under every order.
struct DateReadings {
  std::optional<Date> dmy;
  std::optional<Date> mdy;
  std::optional<Date> ymd;
  bool short_year = false;  ///< two digits, taken for 1950 to 2049
  bool serial = false;      ///< a spreadsheet's count of days from 30 December 1899
};

DateReadings read_date_spelling(std::string_view cell);

/// From 1, by the first letters of a word in lower case: English, Spanish, Portuguese, French,
/// Italian, German or Indonesian.
std::optional<int> month_named(std::string_view word);

}  // namespace aedescast::ingest
