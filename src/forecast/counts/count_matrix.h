#pragma once

#include <span>

#include "forecast/counts/intervals.h"
#include "forecast/places/places.h"
#include "forecast/quantiles.h"
#include "model/forecast/lead_model.h"

namespace aedescast::forecast {

/// The counts of all places on common time steps, and the way between them and the forecaster's
/// scale, log(1 + count).
class CountMatrix {
 public:
  /// Some place must have a count.
  CountMatrix(std::span<const Place> places, ingest::Observed kind, Calendar calendar);

  const Intervals& intervals() const { return intervals_; }
  Eigen::Index places() const { return observed_.cols(); }
  /// NaN where there is none.
  double observed(int step, Eigen::Index place) const { return observed_(step, place); }
  /// The same, scaled to the length of the step `like`.
  double observed_as(int step, Eigen::Index place, int like) const {
    return observed_(step, place) * scale(like, place) / scale(step, place);
  }

  /// Of the first `steps`, with no covariates.
  model::History history(int steps) const;

  double to_log(double count, int step, Eigen::Index place) const {
    return std::log1p(count / scale(step, place));
  }
  /// A quantile of the forecast for a step. It is a whole number if the counts are.
  double quantile(const model::Prediction& forecast, int step, Eigen::Index place,
                  double probability) const;
  Quantiles quantiles(const model::Prediction& forecast, int step, Eigen::Index place) const;
  /// The chance of a count above `threshold`, to a thousandth. NaN if that is NaN.
  double exceedance(const model::Prediction& forecast, int step, Eigen::Index place,
                    double threshold) const;

 private:
  void choose_unit(ingest::Observed kind);
  double scale(int step, Eigen::Index place) const;

  Intervals intervals_;
  Eigen::ArrayXXd observed_, exposure_;  ///< a row for each step and a column for each place
  double unit_ = 1;                      ///< the count that the forecaster takes for one
  bool whole_ = true;
};

}  // namespace aedescast::forecast
