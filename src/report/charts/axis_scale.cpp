#include "report/charts/axis_scale.h"

#include <fmt/format.h>

#include <algorithm>

#include "report/wording.h"

namespace aedescast::report {
namespace {

/// Keeps rounding from moving an end that is already round.
constexpr double tick_slack = 1e-9;

/// The least of 1, 2 and 5 times a power of ten that is at least `least`.
double round_step(double least) {
  const double power = std::pow(10, std::floor(std::log10(least)));
  for (const double factor : {1, 2, 5}) {
    if (factor * power >= least * (1 - tick_slack)) return factor * power;
  }
  return 10 * power;
}

/// With as many digits as tell it from the next tick.
std::string tick_text(double value, double step) {
  if (value < 0) return "−" + tick_text(-value, step);
  if (value == 0 || (step < 1e-4 && value < 100 * step) || step >= 1e12) return readable(value);
  if (step >= 1e8 && value >= 1e9) return fmt::format("{:g} bn", value / 1e9);
  if (step >= 1e5 && value >= 1e6) return fmt::format("{:g} M", value / 1e6);
  if (step >= 1) return readable(value);
  return fmt::format("{:.{}f}", value, static_cast<int>(std::ceil(-std::log10(step) - tick_slack)));
}

void fit_linear(AxisScale& scale, const ChartAxis& axis, Reach reach, int most_ticks) {
  const double far = std::max(std::abs(scale.low), std::abs(scale.high));
  if (reach == Reach::zero || (reach == Reach::near_zero && scale.high - scale.low > far / 2)) {
    scale.low = axis.minimum.value_or(std::min(scale.low, 0.0));
    scale.high = axis.maximum.value_or(std::max(scale.high, 0.0));
  }
  if (scale.high - scale.low <= 1e-6 * far + 1e-300) {
    scale.low -= far / 10;
    scale.high += far > 1e-290 ? far / 10 : 1;
  }
  const double step = round_step((scale.high - scale.low) / most_ticks);
  if (reach != Reach::data) {
    if (!axis.minimum) scale.low = step * std::floor(scale.low / step + tick_slack);
    if (!axis.maximum) scale.high = step * std::ceil(scale.high / step - tick_slack);
  }
  const auto last = static_cast<long>(std::floor(scale.high / step + tick_slack));
  for (auto i = static_cast<long>(std::ceil(scale.low / step - tick_slack)); i <= last; ++i) {
    const double value = static_cast<double>(i) * step;
    scale.ticks.push_back({value, axis.scale == Scale::percent
                                      ? tick_text(100 * value, 100 * step) + "%"
                                      : tick_text(value, step)});
  }
}

void fit_logarithmic(AxisScale& scale, const ChartAxis& axis, Reach reach, int most_ticks) {
  if (scale.high < 1.01 * scale.low) {
    scale.low /= 2;
    scale.high *= 2;
  }
  const auto first = static_cast<int>(std::floor(std::log10(scale.low) + tick_slack));
  const auto last = static_cast<int>(std::ceil(std::log10(scale.high) - tick_slack));
  const int stride = (last - first + most_ticks - 1) / most_ticks;
  const bool between_powers = 3 * std::log10(scale.high / scale.low) <= most_ticks;
  std::vector<double> values;
  for (int exponent = first; exponent < last + stride; exponent += stride) {
    const double power = std::pow(10, exponent);
    values.push_back(power);
    if (between_powers) values.insert(values.end(), {2 * power, 5 * power});
  }
  const double low = scale.low * (1 + tick_slack);
  const double high = scale.high * (1 - tick_slack);
  for (std::size_t i = 0; reach != Reach::data && i < values.size(); ++i) {
    if (!axis.minimum && values[i] <= low) scale.low = values[i];
    if (!axis.maximum && i > 0 && values[i - 1] < high) scale.high = values[i];
  }
  for (const double value : values) {
    if (std::abs(scale.position(value) - 0.5) > 0.5 + tick_slack) continue;
    const bool tiny = value < 1 && scale.low < 0.9995e-3;
    scale.ticks.push_back({value, tiny           ? with_power_of_ten(value)
                                  : value >= 1e6 ? tick_text(value, value)
                                                 : readable(value)});
  }
}

/// Marks the days, months or years whose number is a multiple of the least stride that fits.
void fit_dates(AxisScale& scale, Calendar calendar, int most_ticks) {
  if (scale.high - scale.low < 1) scale = {scale.low - 1, scale.high + 1};
  const double days_apart = (scale.high - scale.low) / most_ticks;
  const int months_apart = days_apart <= 31   ? 1
                           : days_apart <= 61 ? 2
                           : days_apart <= 92 ? 3
                           : days_apart <= 183
                               ? 6
                               : 12 * static_cast<int>(round_step(std::max(days_apart / 366, 1.0)));
  const int stride = days_apart <= 1 ? 1 : days_apart <= 2 ? 2 : days_apart <= 7 ? 7 : 14;
  const auto first = static_cast<Day>(std::ceil(scale.low));
  for (Day day = first; day <= scale.high; ++day) {
    const Date date = to_date(day, calendar);
    const bool with_year = scale.ticks.empty() || day_of_year(day, calendar) <= stride;
    std::string text;
    if (days_apart <= 14) {
      if ((day - first) % stride != 0) continue;
      text = fmt::format("{} {}", date.day, month_name(date.month));
    } else {
      if (date.day != 1 || (date.year * 12 + date.month - 1) % months_apart != 0) continue;
      if (months_apart < 12) text = month_name(date.month);
    }
    if (with_year) text += fmt::format("{}{}", text.empty() ? "" : " ", date.year);
    scale.ticks.push_back({static_cast<double>(day), text});
  }
}

}  // namespace

AxisScale fit_axis(const ChartAxis& axis, std::span<const double> values, Reach reach,
                   int most_ticks) {
  AxisScale scale{HUGE_VAL, -HUGE_VAL, axis.scale == Scale::log};
  for (const double value : values) {
    if (!scale.shows(value) || std::abs(value) > 1e300) continue;
    scale.low = std::min(scale.low, value);
    scale.high = std::max(scale.high, value);
  }
  if (scale.low > scale.high) scale.low = scale.high = scale.logarithmic ? 1 : 0;
  if (axis.minimum && scale.shows(*axis.minimum)) scale.low = *axis.minimum;
  scale.high = std::max(scale.low, axis.maximum.value_or(scale.high));

  if (axis.scale == Scale::date) {
    fit_dates(scale, axis.calendar, most_ticks);
  } else if (scale.logarithmic) {
    scale.low = std::max(scale.low, scale.high * 1e-30);
    fit_logarithmic(scale, axis, reach, most_ticks);
  } else {
    fit_linear(scale, axis, reach, most_ticks);
  }
  return scale;
}

}  // namespace aedescast::report
