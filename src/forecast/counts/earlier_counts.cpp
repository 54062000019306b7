#include "forecast/counts/earlier_counts.h"

#include "core/statistics.h"

namespace aedescast::forecast {

EarlierCounts::EarlierCounts(const CountMatrix& counts, const ChannelSettings& channel, int origin,
                             int step)
    : counts_(counts), channel_(channel), step_(step) {
  const Intervals& intervals = counts.intervals();
  const double year = mean_year_days(intervals.calendar());
  for (int earlier = 0; earlier <= origin; ++earlier) {
    if (is_same_season_before(intervals[earlier], intervals[step], intervals.calendar())) {
      same_season_.push_back(earlier);
    }
  }
  for (double middle = middle_of(intervals[step]) - year;
       middle > middle_of(intervals[0]) - intervals.spacing_days() / 2.0 &&
       std::ssize(same_date_) < channel.years;
       middle -= year) {
    if (intervals.nearest(middle) <= origin) same_date_.push_back(intervals.nearest(middle));
  }
}

std::vector<double> EarlierCounts::of(const std::vector<int>& steps, Eigen::Index place) const {
  std::vector<double> values;
  for (const int step : steps) {
    const double value = counts_.observed_as(step, place, step_);
    if (!std::isnan(value)) values.push_back(value);
  }
  return values;
}

double EarlierCounts::threshold(Eigen::Index place) const {
  std::vector<double> values = of(same_date_, place);
  if (values.empty()) return no_value;
  if (!channel_.deviations) {
    std::sort(values.begin(), values.end());
    return quantile_of_sorted(values, channel_.percentile / 100);
  }
  const double mean = average_of(values);
  double squares = 0;
  for (const double value : values) squares += (value - mean) * (value - mean);
  const double variance = squares / std::max(1.0, static_cast<double>(values.size()) - 1);
  return mean + *channel_.deviations * std::sqrt(variance);
}

}  // namespace aedescast::forecast
