#include "support/sample_weather.h"

#include <cmath>
#include <numbers>

namespace aedescast::test {
namespace {

/// Differs from cell to cell, is the same in any turn of the globe, and is NaN at sea.
double local_effect(double latitude, double longitude) {
  const double east = std::remainder(longitude - 76, 360);
  if (std::abs(latitude - 10) < 0.01 && std::abs(east) < 0.01) return NAN;
  const double radians = (east * 500 + latitude * 170) * std::numbers::pi / 180;
  return std::sin(radians);
}

/// The share of a day's rain that has fallen after so many hours. Most falls in the afternoon.
double fallen_by(double hours) {
  const double turn = 2 * std::numbers::pi;
  return hours / 24 - 0.9 * std::sin(turn * hours / 24) / turn;
}

}  // namespace

double sample_celsius(Day day, double latitude, double longitude) {
  return 22 + day % 7 + 3 * local_effect(latitude, longitude);
}

double sample_millimetres(Day day, double latitude, double longitude) {
  return day % 5 * (4 + 2 * local_effect(latitude, longitude));
}

GriddedFile daily_file(Day first, std::size_t days) {
  GriddedFile file;
  file.times = spaced(first, 1, days);
  file.time_attributes = {{"units", "days since 1970-01-01"}};
  const auto by_day = [](auto sample) {
    return [sample](double time, double latitude, double longitude) {
      return sample(static_cast<Day>(std::floor(time)), latitude, longitude);
    };
  };
  file.variables = {{"t2m", by_day(sample_celsius), {{"units", "degC"}}},
                    {"tp", by_day(sample_millimetres), {{"units", "mm"}}}};
  return file;
}

GriddedFile hourly_file(Product product, Day first, std::size_t days) {
  const auto kelvin = [](double hours, double latitude, double longitude) {
    return 273.15 + sample_celsius(static_cast<Day>(hours / 24), latitude, longitude) +
           sample_amplitude * std::cos((hours - 14) * std::numbers::pi / 12);
  };
  const auto metres = [product](double hours, double latitude, double longitude) {
    const auto day = static_cast<Day>((hours - 1) / 24);
    const double hour = hours - 24.0 * day;
    const double share = fallen_by(hour) - (product == Product::era5 ? fallen_by(hour - 1) : 0);
    return share * sample_millimetres(day, latitude, longitude) / 1000;
  };
  GriddedFile file;
  file.dimensions[0] = "valid_time";
  file.times = spaced(24.0 * first, 1, 24 * days + 1);
  file.time_attributes = {{"units", "hours since 1970-01-01"}, {"calendar", "proleptic_gregorian"}};
  file.variables = {{"t2m", kelvin, {{"units", "K"}, {"GRIB_stepType", "instant"}}},
                    {"tp", metres, {{"units", "m"}, {"GRIB_stepType", "accum"}}}};
  file.chunks = {20, 2, 3};
  file.string_variable = true;
  return file;
}

GriddedFile without(GriddedFile file, const std::function<bool(double)>& unwanted) {
  std::erase_if(file.times, unwanted);
  if (!file.chunks.empty()) file.chunks[0] = std::min(file.chunks[0], file.times.size());
  return file;
}

void alter(FileVariable& variable, const std::function<double(double, double)>& change) {
  variable.value = [change, before = variable.value](double time, double y, double x) {
    return change(before(time, y, x), time);
  };
}

}  // namespace aedescast::test
