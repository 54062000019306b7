#pragma once

#include "forecast/counts/count_matrix.h"
#include "forecast/settings.h"

namespace aedescast::forecast {

/// The counts at one step's time of year in the years before it, as far as they were known at an
/// origin. Both arguments must outlive it.
class EarlierCounts {
 public:
  EarlierCounts(const CountMatrix& counts, const ChannelSettings& channel, int origin, int step);

  /// Those within 15 days of the same date in all earlier years: the seasonal average's sample.
  std::vector<double> same_season(Eigen::Index place) const { return of(same_season_, place); }

  /// The endemic channel's upper edge, from the same week or month of the latest years. NaN where
  /// they have no count.
  double threshold(Eigen::Index place) const;

 private:
  std::vector<double> of(const std::vector<int>& steps, Eigen::Index place) const;

  const CountMatrix& counts_;
  const ChannelSettings& channel_;
  int step_;
  std::vector<int> same_season_, same_date_;
};

}  // namespace aedescast::forecast
