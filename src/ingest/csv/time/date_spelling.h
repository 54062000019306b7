#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "core/calendar.h"

namespace aedescast::ingest {

/// What one cell may mean. A spelling that leaves no doubt has the same date under every order.
struct DateReadings {
  std::optional<Date> dmy;
  std::optional<Date> mdy;
  std::optional<Date> ymd;
  bool short_year = false;  ///< two digits, taken for 1950 to 2049
  bool serial = false;      ///< a spreadsheet's count of days from 30 December 1899

  bool any() const { return dmy || mdy || ymd; }
};

DateReadings read_date_spelling(std::string_view cell);

/// The minutes since midnight in "2024-01-31 13:30", "1:30 PM" or a spreadsheet's "45322.5625".
std::optional<int> read_time_of_day(std::string_view cell);

/// The same for a cell that holds no date, which may also be "13" or "1330 UTC".
std::optional<int> read_hour_spelling(std::string_view cell);

/// The runs of figures and of letters in a date.
struct TimeTokens {
  std::vector<std::string_view> figures;  ///< of at most eight digits each
  std::vector<std::string_view> words;
};

/// Takes text in lower case. Nothing if it holds signs that no date does.
std::optional<TimeTokens> time_tokens(std::string_view text);

constexpr int year_of_two_digits(int year) { return year + (year < 50 ? 2000 : 1900); }

/// From 1, by the first letters of a word in lower case: English, Spanish, Portuguese, French,
/// Italian, German or Indonesian.
std::optional<int> month_named(std::string_view word);

}  // namespace aedescast::ingest
