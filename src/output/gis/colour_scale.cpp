#include "output/gis/colour_scale.h"

#include <algorithm>

namespace aedescast::output {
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
  if (!centre) return output::colour_at(ramp, position);
  const double middle = this->position(*centre);
  const double side = position < middle ? middle : 1 - middle;
  return output::colour_at(ramp, 0.5 + 0.5 * (position - middle) / side);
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

ColourScale scale_for(Variable variable, const ValueRange& range) {
  using enum Variable;
  switch (variable) {
    case temperature:
      return temperature_scale(range);
    case precipitation:
      return linear_scale(Ramp::greens, 0, range.greatest);
    case suitability:
    case hatching:
      return linear_scale(Ramp::greens, 0, 1);
    case r0:
    case r0_vaccinated:
    case rt:
      return {Ramp::blue_red, 0, std::max(std::ceil(2 * range.greatest) / 2, 2.0), false, 1};
    case ever_infected:
    case vaccination_rate:
      return linear_scale(Ramp::purples, 0, range.greatest);
    default:
      return info(variable).stage == Stage::abundance ? log_scale(Ramp::viridis, range, 4)
                                                      : log_scale(Ramp::magma, range, 5);
  }
}

}  // namespace aedescast::output
