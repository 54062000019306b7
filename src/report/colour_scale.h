#pragma once

#include <cmath>
#include <optional>

#include "core/variable.h"
#include "report/colours.h"

namespace aedescast::report {

/// The extremes of the values that it has been shown. NaN is ignored.
struct ValueRange {
  double least = HUGE_VAL;
  double greatest = -HUGE_VAL;
  double least_positive = HUGE_VAL;

  void add(double value) {
    if (value < least) least = value;
    if (value > greatest) greatest = value;
    if (value > 0 && value < least_positive) least_positive = value;
  }
};

/// How a map's values become colours. `high` is above `low`.
struct ColourScale {
  Ramp ramp = Ramp::viridis;
  double low = 0;
  double high = 1;
  bool logarithmic = false;
  std::optional<double> centre = {};  ///< the value that takes the middle of the ramp

  /// From 0 at or below `low` to 1 at or above `high`.
  double position(double value) const;
  double value_at(double position) const;
  Colour colour_at(double position) const;
};

ColourScale linear_scale(Ramp ramp, double low, double high);

/// Spans at most so many powers of ten, and is linear where the values span too few.
ColourScale log_scale(Ramp ramp, const ValueRange& range, int decades);

/// Blue below zero and red above, to the same size.
ColourScale difference_scale(const ValueRange& range);

/// The look of a variable, in GIS and in the report alike.
ColourScale scale_for(const Variable& variable, const ValueRange& range);

}  // namespace aedescast::report
