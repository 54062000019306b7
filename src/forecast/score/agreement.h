#pragma once

#include <span>

#include "core/statistics.h"
#include "forecast/seasonal.h"

namespace aedescast::forecast {

/// How well one series follows the counts. A figure that the data cannot give is NaN.
struct Agreement {
  double counts = 0;
  double pearson = no_value;
  double spearman = no_value;
  double monthly_spearman = no_value;
  double annual_cycle_pearson = no_value;  ///< of the means of each month of the year
  double scale = no_value;                 ///< that makes the totals equal
  double mae = no_value;                   ///< after that scale
  double seasons = 0;                      ///< whose peaks were compared
  double peak_error_days = no_value;       ///< mean size
  double peak_bias_days = no_value;        ///< mean; positive where the series peaks late
};

/// `predicted` has one value for each count. A season starts with the month of the fewest counts.
/// It has no peak if it has under half the days of the best observed season, or is cut off at one.
Agreement agreement(std::span<const Count> counts, std::span<const double> predicted,
                    Calendar calendar);

double mean_absolute_error(std::span<const Count> counts, std::span<const double> predicted,
                           double scale);

std::vector<double> values_of(std::span<const Count> counts);

}  // namespace aedescast::forecast
