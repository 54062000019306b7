#pragma once

#include <Eigen/Core>
#include <algorithm>
#include <array>
#include <cmath>
#include <vector>

namespace aedescast::model {

/// Mean temperature in °C, log(30 + mm of rain a month) and log(1 + adult females a hectare).
inline constexpr std::size_t covariate_count = 3;

/// What the forecaster learns from. Arrays have a row for each time step and a column for each
/// place, and NaN where nothing is known.
struct History {
  int steps_per_year = 12;
  /// The part of the year, from 0 to `seasons() - 1`, of each step, those to be forecast included.
  std::vector<int> season;
  Eigen::ArrayXXd log_counts;                               ///< log(1 + count)
  std::array<Eigen::ArrayXXd, covariate_count> covariates;  ///< any may be empty
  /// The simulation's forecasts of `log_counts`, with a row for each origin and a column for each
  /// lead. Empty unless there is one place, and it is simulated.
  Eigen::ArrayXXd simulated;

  int seasons() const { return std::min(steps_per_year, 52); }
  int season_of(int step) const { return season[static_cast<std::size_t>(step)]; }
  double months_in(int steps) const { return 12.0 * steps / steps_per_year; }
  int steps_in(double months) const {
    return static_cast<int>(std::lround(months * steps_per_year / 12));
  }
};

}  // namespace aedescast::model
