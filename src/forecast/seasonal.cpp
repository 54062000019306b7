#include "forecast/seasonal.h"

#include <algorithm>
#include <cmath>

namespace aedescast::forecast {

bool is_same_season_before(Period days, Period later, Calendar calendar) {
  constexpr double window_days = 15;
  const double year = mean_year_days(calendar);
  const double age = middle_of(later) - middle_of(days);
  return age >= year / 2 && std::abs(age - year * std::round(age / year)) <= window_days;
}

std::vector<double> same_season_before(std::span<const Count> counts, Period days,
                                       Calendar calendar) {
  std::vector<double> values;
  for (const Count& count : counts) {
    if (is_same_season_before(count.days, days, calendar)) {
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
