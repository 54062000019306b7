#include "report/colour_scale.h"

#include <algorithm>

namespace aedescast::report {
namespace {

/// Blue only for what is cold, so that the cooler part of a tropical map does not look it.
ColourScale temperature_scale(const ValueRange& range) {
  constexpr double mild = 15;  // °C
  ColourScale scale = linear_scale(Ramp::heat, std::floor(range.least), std::ceil(range.greatest));
  if (scale.low >= mild) return scale;
  return {Ramp::thermal, scale.low, std::max(scale.high, mild + 5), false, mild};
}

}  // namespace

double ColourScale::position(double value) const {
  if (!(value > low)) return 0;
  if (value >= high) return 1;
  return logarithmic ? std::log(value / low) / std::log(high / low) : (value - low) / (high - low);
}

double ColourScale::value_at(double position) const {
  return logarithmic ? low * std::pow(high / low, position) : low + position * (high - low);
}

Colour ColourScale::colour_at(double position) const {
  if (!centre) return report::colour_at(ramp, position);
  const double middle = this->position(*centre);
  const double side = position < middle ? middle : 1 - middle;
  return report::colour_at(ramp, 0.5 + 0.5 * (position - middle) / side);
}

ColourScale linear_scale(Ramp ramp, double low, double high) {
  if (!std::isfinite(low)) low = 0;
  return {ramp, low, high > low ? high : low + 1};
}

ColourScale log_scale(Ramp ramp, const ValueRange& range, int decades) {
  if (range.greatest < 30 * range.least_positive) return linear_scale(ramp, 0, range.greatest);
  const double low = std::max(range.least_positive, range.greatest * std::pow(10, -decades));
  return {ramp, low, range.greatest, true};
}

ColourScale difference_scale(const ValueRange& range) {
  const double largest = std::max(-range.least, range.greatest);
  const double size = largest > 0 ? largest : 1;
  return {Ramp::blue_red, -size, size};
}

ColourScale scale_for(const Variable& variable, const ValueRange& range) {
  const std::string_view name = variable.name;
  if (name == "temperature") return temperature_scale(range);
  if (name == "precipitation") return linear_scale(Ramp::greens, 0, range.greatest);
  if (name == "suitability" || name == "hatching") return linear_scale(Ramp::greens, 0, 1);
  if (name == "r0" || name == "r0_vaccinated" || name == "rt") {
    return {Ramp::blue_red, 0, std::max(std::ceil(2 * range.greatest) / 2, 2.0), false, 1};
  }
  if (name == "ever_infected" || name == "vaccination_rate")
    return linear_scale(Ramp::purples, 0, range.greatest);
  return variable.file == MapFile::abundance ? log_scale(Ramp::viridis, range, 4)
                                             : log_scale(Ramp::magma, range, 5);
}

}  // namespace aedescast::report
