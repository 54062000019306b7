#include "ingest/formats/netcdf_time.h"

#include <fmt/format.h>

#include <algorithm>

#include "core/text.h"
#include "ingest/formats/intervals.h"
#include "ingest/limits.h"

namespace aedescast::ingest {
namespace {

constexpr TimeUnits year_numbers{TimeUnits::Kind::months, 12, {0, 1, 1}};

/// Axes named `year` hold 2022, and others without a unit may hold 20220131 or 202201.
std::optional<TimeUnits> units_by_digits(const std::string& name, double first) {
  if (name == "year") return year_numbers;
  if (first >= 1800'01 && first <= 2300'13) return TimeUnits{TimeUnits::Kind::month_digits};
  if (name == "date" || (first >= 1800'01'01 && first <= 2300'12'31)) {
    return TimeUnits{TimeUnits::Kind::date_digits};
  }
  return std::nullopt;
}

std::optional<Calendar> calendar_named(const std::string& name, const TimeUnits& units) {
  // The IRI Data Library counts the real months in this way.
  if (name == "360")
    return units.kind == TimeUnits::Kind::months ? Calendar::standard : Calendar::day_360;
  if (name == "365") return Calendar::noleap;
  return name.empty() || name == "julian" ? Calendar::standard : parse_calendar(name);
}

/// False if a bound is no date.
bool apply_bounds(const std::vector<double>& bounds, const TimeUnits& units, TimeAxis& axis) {
  std::vector<StepInterval> intervals;
  for (std::size_t step = 0; step < axis.moments.size(); ++step) {
    const auto start = to_moment(bounds[2 * step], units, axis.calendar);
    const auto end = to_moment(bounds[2 * step + 1], units, axis.calendar);
    if (!start || !end) return false;
    intervals.push_back({*start, *end});
  }
  apply_intervals(std::move(intervals), axis);
  return true;
}

void read_marks(const NetcdfHeader& file, const NetcdfHeader::Entry& coordinate,
                const TimeUnits& units, TimeAxis& axis) {
  axis.zone = units.zone;
  axis.time_shift = file.text(coordinate, "time_shift");
  // The Climate Data Store labels the time of monthly means, and of nothing else, in this way.
  axis.marked_monthly = coordinate.name == "valid_time" &&
                        file.text(coordinate, "standard_name") == "forecast_reference_time";
  axis.counts_days = units.kind == TimeUnits::Kind::fixed && units.length == seconds_per_day;
  axis.is_from_r =
      file.text(NetcdfHeader::global(), "created_by").find("ncdf4") != std::string::npos;
}

/// Stamps at 23:59:59, as `cdo shifttime,-1sec` leaves them, must not be rounded into the next day.
void keep_last_seconds_in_their_days(const std::vector<double>& values, TimeUnits units,
                                     TimeAxis& axis) {
  constexpr Seconds minute = 60;
  units.origin_seconds -= 29.5;
  for (std::size_t step = 0; step < values.size(); ++step) {
    const Seconds rounded = axis.moments[step];
    if (time_of_day(rounded) != 0 ||
        to_moment(values[step], units, axis.calendar) != rounded - minute)
      return;
  }
  for (Seconds& moment : axis.moments) moment -= minute;
}

bool is_like_julian(Seconds moment) {
  const int year = to_date(day_of(moment), Calendar::standard).year;
  return year >= first_year_like_julian && year <= last_year_like_julian;
}

}  // namespace

std::shared_ptr<const TimeAxis> years_listed_in(const std::string& name) {
  const std::size_t open = name.find('(');
  const std::size_t close = name.find(')');
  if (open > close || close == std::string::npos) return nullptr;
  auto axis = std::make_shared<TimeAxis>();
  for (const std::string& word : split(name.substr(open + 1, close - open - 1), ',')) {
    const auto moment =
        to_moment(parse_number(word).value_or(no_value), year_numbers, axis->calendar);
    if (!moment) return nullptr;
    axis->moments.push_back(*moment);
  }
  return axis;
}

DecodedTime decode_time(const NetcdfHeader& file, const NetcdfHeader::Entry& coordinate) {
  const auto refuse = [](std::string reason) { return DecodedTime{nullptr, std::move(reason)}; };
  if (coordinate.size() == 0) return refuse("has no time steps; download it again");
  if (coordinate.size() > limits::steps_per_file) {
    return refuse(fmt::format("has {} time steps, beyond the limit of {}; split it by year",
                              with_thousands(coordinate.size()),
                              with_thousands(limits::steps_per_file)));
  }
  const std::string unit_text = file.text(coordinate, "units");
  const std::vector<double> values = file.values(coordinate);
  auto units = parse_time_units(unit_text);
  if (!units && unit_text.find("since") == std::string::npos) {
    units = units_by_digits(to_lower(unit_text.starts_with("year") ? "year" : coordinate.name),
                            values.front());
  }
  if (!units) {
    return refuse(fmt::format(
        "has time in '{}', which gives no dates; the unit should be like 'days since 2022-01-01'",
        unit_text));
  }
  const std::string calendar_text = to_lower(file.text(coordinate, "calendar"));
  const auto calendar = calendar_named(calendar_text, *units);
  const auto refuse_calendar = [&] {
    return refuse(fmt::format(
        "is in the calendar '{}'; convert it to standard, proleptic_gregorian, noleap or 360_day",
        calendar_text));
  };
  if (!calendar) return refuse_calendar();
  const bool is_julian = calendar_text == "julian";
  const auto in_calendar = [&](TimeUnits own) {
    return is_julian ? from_julian_calendar(own) : own;
  };

  auto axis = std::make_shared<TimeAxis>();
  axis->calendar = *calendar;
  read_marks(file, coordinate, *units, *axis);
  for (const double value : values) {
    // NASA POWER follows each December with a month 13 for the whole year.
    const bool is_year =
        units->kind == TimeUnits::Kind::month_digits && std::fmod(value, 100) == 13;
    if (is_year) axis->unused_steps.push_back(axis->moments.size());
    const auto moment = to_moment(is_year ? value - 1 : value, in_calendar(*units), *calendar);
    if (!moment) {
      return refuse(fmt::format(
          "has the time {} ({}), which is no date within the limits of years {} to {}; repair the "
          "time axis",
          value, unit_text, limits::first_year, limits::last_year));
    }
    if (is_julian && !is_like_julian(*moment)) return refuse_calendar();
    axis->moments.push_back(*moment);
  }
  const auto* bounds = file.find(file.text(coordinate, "bounds"));
  if (bounds == nullptr) bounds = file.find(file.text(coordinate, "climatology"));
  if (bounds != nullptr && axis->unused_steps.empty()) {
    // xarray may write the bounds in a unit of their own.
    const TimeUnits own = parse_time_units(file.text(*bounds, "units")).value_or(*units);
    if (bounds->size() != 2 * coordinate.size() ||
        !apply_bounds(file.values(*bounds), in_calendar(own), *axis)) {
      return refuse(
          fmt::format("has time bounds that are no dates; repair or remove {}", bounds->name));
    }
  }
  if (axis->longest_bounds == 0)
    keep_last_seconds_in_their_days(values, in_calendar(*units), *axis);
  return {std::move(axis), {}};
}

}  // namespace aedescast::ingest
