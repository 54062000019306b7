#pragma once

#include <cmath>
#include <span>

#include "report/charts/chart.h"

namespace aedescast::report {

struct Tick {
  double value = 0;
  std::string text;
};

/// An axis that has been fitted to its data.
struct AxisScale {
  double low = 0;
  double high = 1;
  bool logarithmic = false;
  std::vector<Tick> ticks = {};

  bool shows(double value) const { return std::isfinite(value) && (!logarithmic || value > 0); }

  /// 0 at `low` and 1 at `high`.
  double position(double value) const {
    return logarithmic ? std::log(value / low) / std::log(high / low)
                       : (value - low) / (high - low);
  }
};

/// How far an axis reaches beyond its data.
enum class Reach {
  data,          ///< not at all
  round_values,  ///< to the next ticks
  near_zero,     ///< likewise, and to zero unless the data are far from it
  zero,          ///< to the next ticks, and always to zero
};

/// Values that the scale cannot show are ignored. There may be none.
AxisScale fit_axis(const ChartAxis& axis, std::span<const double> values, Reach reach,
                   int most_ticks);

}  // namespace aedescast::report
