#pragma once

#include <compare>
#include <optional>
#include <string>
#include <string_view>

namespace aedescast {

/// The CF calendars. `standard` is Julian up to 4 October 1582 and Gregorian from the next day.
enum class Calendar { standard, proleptic_gregorian, noleap, day_360 };

/// A day as people write it.
struct Date {
  int year = 1970;
  int month = 1;
  int day = 1;

  bool operator==(const Date&) const = default;
  // NOLINTNEXTLINE(modernize-use-nullptr): a false alarm of clang-tidy 14
  std::strong_ordering operator<=>(const Date&) const = default;
};

/// A day as a count from 1 January 1970 in some calendar.
using Day = int;

/// A range of days with both ends included.
struct Period {
  Day first = 0;
  Day last = -1;

  int days() const { return last - first + 1; }
  bool empty() const { return last < first; }
  bool contains(Day day) const { return first <= day && day <= last; }
  bool operator==(const Period&) const = default;
};

/// One end of a run: a whole year, or a day in it.
struct YearOrDate {
  int year = 1970;
  std::optional<Date> date;
};

/// The name that CF gives the calendar.
std::string_view calendar_name(Calendar calendar);

/// Reads a CF name or its synonym ("gregorian", "365_day"), in any case.
std::optional<Calendar> parse_calendar(std::string_view name);

/// Whether the calendar has this date.
bool exists(Date date, Calendar calendar);

/// A day past the end of its month runs on into the next: check with `exists` first.
Day to_day(Date date, Calendar calendar);
Date to_date(Day day, Calendar calendar);

/// For the two ends of a range, whose dates the calendar may lack, as 360 days lack 31 May.
Day day_on_or_after(Date date, Calendar calendar);
Day day_on_or_before(Date date, Calendar calendar);

Period year_period(int year, Calendar calendar);
Period month_period(int year, int month, Calendar calendar);

/// The month that holds a day.
Period month_of(Day day, Calendar calendar);

double mean_year_days(Calendar calendar);

/// From 1 on 1 January.
int day_of_year(Day day, Calendar calendar);

/// The days that are in both periods; may be empty.
Period intersect(Period a, Period b);

/// "2022-01-31".
std::string to_string(Date date);
std::string to_string(Day day, Calendar calendar);

/// Reads year-month-day. Accepts any date that exists in one of the calendars.
std::optional<Date> parse_date(std::string_view text);

}  // namespace aedescast
