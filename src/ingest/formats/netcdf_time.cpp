#include "ingest/formats/netcdf_time.h"

#include <fmt/format.h>

#include <algorithm>

#include "core/text.h"
#include "ingest/limits.h"

namespace aedescast::ingest {
namespace {

constexpr TimeUnits year_numbers{TimeUnits::Kind::months, 12, {0, 1, 1}};

/// Axes named `date` hold 20220131, and those named `year` hold 2022.
std::optional<TimeUnits> units_by_name(const std::string& name) {
  if (name == "date") return TimeUnits{TimeUnits::Kind::date_digits};
  if (name == "year") return year_numbers;
  return std::nullopt;
}

/// Moves each moment to the middle of its bounds. False if a bound is no date.
bool apply_bounds(const std::vector<double>& bounds, const TimeUnits& units, TimeAxis& axis) {
  std::vector<Seconds> lengths;
  for (std::size_t step = 0; step < axis.moments.size(); ++step) {
    const auto start = to_moment(bounds[2 * step], units, axis.calendar);
    const auto end = to_moment(bounds[2 * step + 1], units, axis.calendar);
    if (!start || !end) return false;
    axis.moments[step] = (*start + *end) / 2;
    lengths.push_back(std::abs(*end - *start));
  }
  axis.longest_bounds = *std::max_element(lengths.begin(), lengths.end());
  constexpr double whole_enough = 0.89;  // February beside March, or a day less its last hour
  for (const std::size_t step : {std::size_t{0}, lengths.size() - 1}) {
    if (static_cast<double>(lengths[step]) <
        whole_enough * static_cast<double>(axis.longest_bounds)) {
      axis.partial_steps.push_back(step);
    }
  }
  return true;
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
  auto units = parse_time_units(unit_text);
  if (!units && unit_text.find("since") == std::string::npos) {
    units = units_by_name(to_lower(unit_text.starts_with("year") ? "year" : coordinate.name));
  }
  if (!units) {
    return refuse(fmt::format(
        "has time in '{}', which gives no dates; the unit should be like 'days since 2022-01-01'",
        unit_text));
  }
  const std::string calendar_text = file.text(coordinate, "calendar");
  const auto calendar = calendar_text.empty() ? Calendar::standard : parse_calendar(calendar_text);
  if (!calendar) {
    return refuse(fmt::format(
        "is in the calendar '{}'; convert it to standard, proleptic_gregorian, noleap or 360_day",
        calendar_text));
  }

  auto axis = std::make_shared<TimeAxis>();
  axis->calendar = *calendar;
  axis->time_shift = file.text(coordinate, "time_shift");
  // The Climate Data Store labels the time of monthly means, and of nothing else, in this way.
  axis->marked_monthly = coordinate.name == "valid_time" &&
                         file.text(coordinate, "standard_name") == "forecast_reference_time";
  for (const double value : file.values(coordinate)) {
    const auto moment = to_moment(value, *units, *calendar);
    if (!moment) {
      return refuse(fmt::format(
          "has the time {} ({}), which is no date within the limits of years {} to {}; repair the "
          "time axis",
          value, unit_text, limits::first_year, limits::last_year));
    }
    axis->moments.push_back(*moment);
  }
  if (const auto* bounds = file.find(file.text(coordinate, "bounds"))) {
    // xarray may write the bounds in a unit of their own.
    const TimeUnits own = parse_time_units(file.text(*bounds, "units")).value_or(*units);
    if (bounds->size() != 2 * coordinate.size() ||
        !apply_bounds(file.values(*bounds), own, *axis)) {
      return refuse(
          fmt::format("has time bounds that are no dates; repair or remove {}", bounds->name));
    }
  }
  return {std::move(axis), {}};
}

}  // namespace aedescast::ingest
