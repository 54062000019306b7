#include "ingest/parse/time_units.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "core/text.h"
#include "ingest/limits.h"

namespace aedescast::ingest {
namespace {

/// Consumes text from the left.
class TimeScanner {
 public:
  explicit TimeScanner(std::string_view text) : rest_(text) {}

  bool done() const { return rest_.empty(); }
  std::size_t left() const { return rest_.size(); }
  bool at_digit() const { return !done() && rest_.front() >= '0' && rest_.front() <= '9'; }

  bool skip(std::string_view word) {
    if (!rest_.starts_with(word)) return false;
    rest_.remove_prefix(word.size());
    return true;
  }

  void skip_spaces() { rest_ = trim(rest_); }

  /// −1 if no digit follows.
  int digits(int most) {
    if (!at_digit()) return -1;
    int value = 0;
    for (; most > 0 && at_digit(); --most) {
      value = value * 10 + (rest_.front() - '0');
      rest_.remove_prefix(1);
    }
    return value;
  }

 private:
  std::string_view rest_;
};

std::optional<TimeUnits> time_unit_named(std::string_view name) {
  using enum TimeUnits::Kind;
  struct Entry {
    std::string_view name;
    TimeUnits::Kind kind;
    double length;
  };
  static constexpr std::array<Entry, 15> entries{{{"nanosecond", fixed, 1e-9},
                                                  {"microsecond", fixed, 1e-6},
                                                  {"millisecond", fixed, 1e-3},
                                                  {"second", fixed, 1},
                                                  {"sec", fixed, 1},
                                                  {"s", fixed, 1},
                                                  {"minute", fixed, 60},
                                                  {"min", fixed, 60},
                                                  {"hour", fixed, 3600},
                                                  {"hr", fixed, 3600},
                                                  {"h", fixed, 3600},
                                                  {"day", fixed, 86'400},
                                                  {"d", fixed, 86'400},
                                                  {"month", months, 1},
                                                  {"year", months, 12}}};
  if (name.size() > 2 && name.ends_with('s')) name.remove_suffix(1);
  for (const Entry& entry : entries) {
    if (entry.name == name) return TimeUnits{entry.kind, entry.length};
  }
  return std::nullopt;
}

std::optional<double> scan_clock(TimeScanner& text) {
  const int hours = text.digits(2);
  const int minutes = text.skip(":") ? text.digits(2) : 0;
  const int seconds = text.skip(":") ? text.digits(2) : 0;
  if (hours > 24 || minutes < 0 || minutes > 59 || seconds < 0 || seconds > 60) return std::nullopt;
  double total = hours * 3600 + minutes * 60 + seconds;
  if (text.skip(".")) {
    for (double place = 0.1; text.at_digit(); place /= 10) total += place * text.digits(1);
  }
  return total;
}

/// Seconds ahead of UTC.
std::optional<int> scan_zone(TimeScanner& text) {
  if (text.skip("z") || text.skip("utc") || text.skip("gmt")) text.skip_spaces();
  if (text.done()) return 0;
  const bool behind = text.skip("-");
  if (!behind) text.skip("+");
  // UDUNITS reads three or four digits as hours and minutes: "+530" is 5:30.
  const std::size_t before = text.left();
  const int number = text.digits(4);
  const bool has_minutes = before - text.left() > 2;
  const int hours = has_minutes ? number / 100 : number;
  int minutes = has_minutes ? number % 100 : 0;
  if (!has_minutes && text.skip(":")) minutes = text.digits(2);
  if (hours < 0 || hours > 14 || minutes < 0 || minutes > 59 || !text.done()) return std::nullopt;
  return (behind ? -60 : 60) * (hours * 60 + minutes);
}

/// Seconds from 1970 to the same day of a later month, or to its last day if it is shorter.
double months_later(Date origin, int months, Calendar calendar) {
  const int count = origin.year * 12 + origin.month - 1 + months;
  const auto year = static_cast<int>(divide_down(count, 12));
  const Date date{year, count - year * 12 + 1, origin.day};
  const Day day = std::min(to_day(date, calendar), month_period(year, date.month, calendar).last);
  return static_cast<double>(day * seconds_per_day);
}

std::optional<double> exact_moment(double value, const TimeUnits& units, Calendar calendar) {
  if (units.kind == TimeUnits::Kind::month_digits) {
    return exact_moment(std::floor(value) * 100 + 1, {TimeUnits::Kind::date_digits}, calendar);
  }
  if (units.kind == TimeUnits::Kind::date_digits) {
    if (value < 0 || value >= 1e8) return std::nullopt;
    const auto digits = static_cast<int>(value);
    const Date date{digits / 10'000, digits / 100 % 100, digits % 100};
    if (!exists(date, calendar)) return std::nullopt;
    return (to_day(date, calendar) + (value - digits)) * seconds_per_day;
  }
  if (!exists(units.origin, calendar)) return std::nullopt;
  const double amount = value * units.length;
  if (units.kind == TimeUnits::Kind::fixed) {
    return months_later(units.origin, 0, calendar) + units.origin_seconds + amount;
  }
  if (std::abs(amount) > 12.0 * limits::last_year) return std::nullopt;
  // Twelfths of a year are inexact, and one that falls short must not slip into the month before.
  const auto whole = static_cast<int>(std::floor(amount + 1e-3));
  const double start = months_later(units.origin, whole, calendar);
  const double length = months_later(units.origin, whole + 1, calendar) - start;
  return start + units.origin_seconds + std::max(amount - whole, 0.0) * length;
}

}  // namespace

std::string clock_text(Seconds moment) {
  const Seconds minutes = time_of_day(moment) / 60;
  return fmt::format("{:02}:{:02}", minutes / 60, minutes % 60);
}

std::string moment_text(Seconds moment, Calendar calendar) {
  return to_string(day_of(moment), calendar) + " " + clock_text(moment);
}

std::optional<TimeUnits> parse_time_units(std::string_view text) {
  const std::string lower = to_lower(trim(text));
  if (lower == "day as %y%m%d.%f") return TimeUnits{TimeUnits::Kind::date_digits};
  if (lower == "month as %y%m.%f") return TimeUnits{TimeUnits::Kind::month_digits};
  if (lower == "julian_day" || lower == "julian day" || lower == "julian_days") {
    constexpr double days_before_1970 = 2'440'587.5;
    return TimeUnits{
        TimeUnits::Kind::fixed, seconds_per_day, {}, -days_before_1970 * seconds_per_day};
  }
  constexpr std::string_view since = " since ";
  const std::size_t middle = lower.find(since);
  if (middle == std::string::npos) return std::nullopt;
  auto units = time_unit_named(trim(std::string_view(lower).substr(0, middle)));
  if (!units) return std::nullopt;

  TimeScanner rest(trim(std::string_view(lower).substr(middle + since.size())));
  Date& origin = units->origin;
  origin.year = rest.digits(4);
  origin.month = rest.skip("-") ? rest.digits(2) : 1;
  origin.day = rest.skip("-") ? rest.digits(2) : 1;
  const bool is_date =
      origin.year >= 0 && !rest.at_digit() &&
      (exists(origin, Calendar::proleptic_gregorian) || exists(origin, Calendar::day_360));
  if (!is_date) return std::nullopt;

  if (!rest.skip("t")) rest.skip_spaces();
  const auto clock = rest.at_digit() ? scan_clock(rest) : 0.0;
  rest.skip_spaces();
  const auto zone = scan_zone(rest);
  if (!clock || !zone) return std::nullopt;
  units->origin_seconds = *clock - *zone;
  units->zone = *zone;
  return units;
}

TimeUnits from_julian_calendar(TimeUnits units) {
  if (units.kind != TimeUnits::Kind::fixed) return units;
  constexpr int days_in_four_years = 1461;
  const int cycles = 500 - units.origin.year / 4;
  units.origin.year += 4 * cycles;
  units.origin_seconds -= static_cast<double>(cycles * seconds_per_day * days_in_four_years);
  return units;
}

std::optional<Seconds> to_moment(double value, const TimeUnits& units, Calendar calendar) {
  if (!std::isfinite(value)) return std::nullopt;
  const auto exact = exact_moment(value, units, calendar);
  if (!exact) return std::nullopt;
  const double rounded = std::round(*exact / 60) * 60;
  const double days = rounded / seconds_per_day;
  const bool within_limits = days >= to_day({limits::first_year, 1, 1}, calendar) &&
                             days < to_day({limits::last_year + 1, 1, 1}, calendar);
  if (!within_limits) return std::nullopt;
  return static_cast<Seconds>(rounded);
}

}  // namespace aedescast::ingest
