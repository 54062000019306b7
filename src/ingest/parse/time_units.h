#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "core/calendar.h"

namespace aedescast::ingest {

/// A moment, counted from 00:00 UTC on 1 January 1970 in some calendar.
using Seconds = std::int64_t;

inline constexpr Seconds seconds_per_day = 86'400;

/// Rounds towards minus infinity. The divisor is positive.
constexpr std::int64_t divide_down(std::int64_t value, std::int64_t divisor) {
  return value / divisor - (value % divisor < 0 ? 1 : 0);
}

constexpr Day day_of(Seconds moment) {
  return static_cast<Day>(divide_down(moment, seconds_per_day));
}

constexpr Seconds time_of_day(Seconds moment) { return moment - day_of(moment) * seconds_per_day; }

/// "06:30".
std::string clock_text(Seconds moment);

/// "2022-01-31 06:30".
std::string moment_text(Seconds moment, Calendar calendar);

/// What the numbers on a time axis mean.
struct TimeUnits {
  enum class Kind {
    fixed,         ///< so many seconds each, from the origin
    months,        ///< so many calendar months each, from the origin
    date_digits,   ///< 20220131, with any fraction of a day
    month_digits,  ///< 202201
  };
  Kind kind = Kind::fixed;
  double length = 1;  ///< of one unit, in seconds or months
  Date origin = {};
  double origin_seconds = 0;  ///< after 00:00 UTC on the origin's date; may be negative
  Seconds zone = 0;           ///< how far the origin's clock is ahead of UTC
};

/// Reads CF's "hours since 1900-1-1 00:00:00.0 +02:00", CDO's "day as %Y%m%d.%f" and "julian_day".
std::optional<TimeUnits> parse_time_units(std::string_view text);

/// The Julian calendar has the same leap days as the standard one in these years.
inline constexpr int first_year_like_julian = 1901;
inline constexpr int last_year_like_julian = 2099;

/// Units of the Julian calendar, restated to give the same dates in the standard one in those
/// years.
TimeUnits from_julian_calendar(TimeUnits units);

/// The moment, to the nearest minute. Empty if the calendar lacks the date, or it lies beyond the
/// limits.
std::optional<Seconds> to_moment(double value, const TimeUnits& units, Calendar calendar);

}  // namespace aedescast::ingest
