#include "forecast/seasonal.h"

#include <algorithm>
#include <cmath>

namespace aedescast::forecast {

std::vector<double> same_season_before(std::span<const Count> counts, Period days,
                                       Calendar calendar) {
  constexpr double window_days = 15;
  const double year = mean_year_days(calendar);
  std::vector<double> values;
  for (const Count& count : counts) {
    const double age = middle_of(days) - middle_of(count.days);
    if (age < year / 2) break;
    if (std::abs(age - year * std::round(age / year)) <= window_days) {
      values.push_back(count.value * days.days() / count.days.days());
    }
  }
  return values;
}

std::span<const Count> counts_within(std::span<const Count> counts, Period period) {
  const auto first = std::partition_point(counts.begin(), counts.end(), [&](const Count& one) {
    return one.days.first < period.first;
  });
  const auto last = std::partition_point(
      first, counts.end(), [&](const Count& one) { return one.days.last <= period.last; });
  return {first, last};
}

}  // namespace aedescast::forecast
