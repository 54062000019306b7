#include "core/calendar.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

#include "core/text.h"

namespace aedescast {
namespace {

constexpr Date first_gregorian_date{1582, 10, 15};
constexpr std::array<int, 12> days_before_month{0,   31,  59,  90,  120, 151,
                                                181, 212, 243, 273, 304, 334};

int floor_divide(int value, int divisor) { return value / divisor - (value % divisor < 0 ? 1 : 0); }

/// Leap days from the start of year 1 up to the start of the date's month.
int leap_days_before(Date date, bool julian) {
  const int year = date.month > 2 ? date.year : date.year - 1;
  // The two calendars agree in the third century, which puts Julian dates two days back.
  if (julian) return floor_divide(year, 4) - 2;
  return floor_divide(year, 4) - floor_divide(year, 100) + floor_divide(year, 400);
}

}  // namespace

std::string_view calendar_name(Calendar calendar) {
  constexpr std::array names{"standard", "proleptic_gregorian", "noleap", "360_day"};
  return names.at(static_cast<std::size_t>(calendar));
}

std::optional<Calendar> parse_calendar(std::string_view name) {
  const std::string lower = to_lower(trim(name));
  if (lower == "standard" || lower == "gregorian") return Calendar::standard;
  if (lower == "proleptic_gregorian") return Calendar::proleptic_gregorian;
  if (lower == "noleap" || lower == "365_day") return Calendar::noleap;
  if (lower == "360_day") return Calendar::day_360;
  return std::nullopt;
}

bool exists(Date date, Calendar calendar) {
  constexpr int farthest_year = 1'000'000;  // keeps day counts within an int
  if (date.year < -farthest_year || date.year > farthest_year) return false;
  if (date.month < 1 || date.month > 12 || date.day < 1 || date.day > 31) return false;
  return to_date(to_day(date, calendar), calendar) == date;
}

Day to_day(Date date, Calendar calendar) {
  const int years = date.year - 1970;
  if (calendar == Calendar::day_360) return years * 360 + (date.month - 1) * 30 + date.day - 1;
  const int without_leaps =
      years * 365 + days_before_month.at(static_cast<std::size_t>(date.month - 1)) + date.day - 1;
  if (calendar == Calendar::noleap) return without_leaps;
  const bool julian = calendar == Calendar::standard && date < first_gregorian_date;
  return without_leaps + leap_days_before(date, julian) - leap_days_before(Date{}, false);
}

Date to_date(Day day, Calendar calendar) {
  const double years = day / mean_year_days(calendar);
  Date date{1970 + static_cast<int>(std::floor(years)), 1, 1};
  while (to_day(date, calendar) > day) --date.year;
  while (to_day({date.year + 1, 1, 1}, calendar) <= day) ++date.year;

  date.month = (day - to_day(date, calendar)) / 31 + 1;
  while (date.month < 12 && to_day({date.year, date.month + 1, 1}, calendar) <= day) ++date.month;
  date.day = day - to_day(date, calendar) + 1;

  const bool after_reform =
      calendar == Calendar::standard && date.year == 1582 && date.month == 10 && date.day > 4;
  if (after_reform) date.day += 10;
  return date;
}

Day day_on_or_after(Date date, Calendar calendar) {
  return day_on_or_before(date, calendar) + (exists(date, calendar) ? 0 : 1);
}

Day day_on_or_before(Date date, Calendar calendar) {
  while (date.day > 1 && !exists(date, calendar)) --date.day;
  return to_day(date, calendar);
}

Period year_period(int year, Calendar calendar) {
  return {to_day({year, 1, 1}, calendar), to_day({year + 1, 1, 1}, calendar) - 1};
}

Period month_period(int year, int month, Calendar calendar) {
  const Date next = month == 12 ? Date{year + 1, 1, 1} : Date{year, month + 1, 1};
  return {to_day({year, month, 1}, calendar), to_day(next, calendar) - 1};
}

Period month_of(Day day, Calendar calendar) {
  const Date date = to_date(day, calendar);
  return month_period(date.year, date.month, calendar);
}

double mean_year_days(Calendar calendar) {
  constexpr std::array days{365.2425, 365.2425, 365.0, 360.0};
  return days.at(static_cast<std::size_t>(calendar));
}

int day_of_year(Day day, Calendar calendar) {
  return day - to_day({to_date(day, calendar).year, 1, 1}, calendar) + 1;
}

Period intersect(Period a, Period b) {
  return {std::max(a.first, b.first), std::min(a.last, b.last)};
}

std::string to_string(Date date) {
  return fmt::format("{:04}-{:02}-{:02}", date.year, date.month, date.day);
}

std::string to_string(Day day, Calendar calendar) { return to_string(to_date(day, calendar)); }

std::optional<Date> parse_date(std::string_view text) {
  const auto parts = split(text, '-');
  if (parts.size() != 3 || parts[0].size() != 4) return std::nullopt;
  std::array<int, 3> numbers{};
  for (std::size_t i = 0; i < numbers.size(); ++i) {
    const char* end = parts[i].data() + parts[i].size();
    const auto [stop, error] = std::from_chars(parts[i].data(), end, numbers[i]);
    if (error != std::errc{} || stop != end) return std::nullopt;
  }
  const Date date{numbers[0], numbers[1], numbers[2]};
  if (!exists(date, Calendar::proleptic_gregorian) && !exists(date, Calendar::day_360)) {
    return std::nullopt;
  }
  return date;
}

}  // namespace aedescast
