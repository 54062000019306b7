#pragma once

#include "model/forecast/history.h"

namespace aedescast::model {

/// The mean of each column in each season, smoothed over the neighbouring seasons. The rows of
/// `values` are the first steps of the history.
Eigen::ArrayXXd annual_cycle(const History& history, const Eigen::ArrayXXd& values);

/// Log counts as the sum of a level, a seasonal shape and an anomaly, with a column for each place.
struct Decomposition {
  Decomposition(const History& history, const Eigen::ArrayXXd& log_counts);

  Eigen::ArrayXd level;     ///< NaN at a place without counts
  Eigen::ArrayXXd shape;    ///< a row for each season; each column's mean is 0
  Eigen::ArrayXXd anomaly;  ///< a row for each step; NaN where there is no count
  /// From 0 to 1: how far a place's anomalies stand out from the noise of small counts.
  Eigen::ArrayXd reliability;
};

}  // namespace aedescast::model
