#pragma once

#include <string>
#include <vector>

#include "core/table.h"
#include "forecast/quantiles.h"

namespace aedescast::forecast {

/// A past forecast, and the count that came.
struct Outcome {
  Quantiles quantiles{};
  double exceedance = 0;  ///< the chance given to a count above the threshold; NaN if there is none
  double model_weight = 0;
  double observed = 0;
  double threshold = 0;
};

/// Sums of the scores of one method's forecasts.
class Tally {
 public:
  void add(const Outcome& outcome);
  bool empty() const { return forecasts_ == 0; }

  static std::vector<std::string> columns();
  /// The baselines must be of the same counts.
  std::vector<Cell> row(int lead_days, const std::string& method, const std::string& location,
                        const Tally& seasonal, const Tally& persistence) const;

 private:
  double forecasts_ = 0, interval_score_ = 0, log_interval_score_ = 0, absolute_error_ = 0;
  double inside_50_ = 0, inside_90_ = 0, model_weight_ = 0;
  double thresholds_ = 0, brier_score_ = 0, outbreaks_ = 0, alarms_ = 0, true_alarms_ = 0;
};

}  // namespace aedescast::forecast
