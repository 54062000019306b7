#pragma once

#include <optional>
#include <string_view>
#include <utility>

namespace aedescast::ingest {

/// A week, a month, a quarter or a year, as one cell spells it.
struct NumberedPeriod {
  /// `unmarked` is a week or a month: "2024-05", "202405" or "5".
  enum class Kind { unmarked, week, sunday_week, month, quarter, year };

  Kind kind = Kind::unmarked;
  std::optional<int> year = {};
  int number = 1;
  bool short_year = false;  ///< "Jan-23", which could also be a day
};

/// Reads "2024W5", "SE 05/2024", "Week 5", "202405", "May", "May-24", "2024Q2", "2024" and the
/// like.
std::optional<NumberedPeriod> read_period_spelling(std::string_view cell);

/// The two dates of "2024-01-01/2024-01-07" or "1/1/2024 to 7/1/2024".
std::optional<std::pair<std::string_view, std::string_view>> split_date_range(
    std::string_view cell);

/// Whether a cell places a row in time by itself: a date, a range, or a period with its year.
bool spells_time(std::string_view cell);

}  // namespace aedescast::ingest
