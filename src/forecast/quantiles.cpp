#include "forecast/quantiles.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace aedescast::forecast {

double quantile_of_sorted(std::span<const double> values, double level) {
  const double position = level * static_cast<double>(values.size() - 1);
  const auto below = static_cast<std::size_t>(position);
  return std::lerp(values[below], values[std::min(below + 1, values.size() - 1)],
                   position - static_cast<double>(below));
}

Quantiles quantiles_of(std::vector<double> values) {
  std::sort(values.begin(), values.end());
  Quantiles quantiles = quantile_levels;
  for (double& level : quantiles) level = quantile_of_sorted(values, level);
  return quantiles;
}

std::vector<std::string> with_quantile_columns(std::vector<std::string> columns,
                                               const std::vector<std::string>& after) {
  for (const double level : quantile_levels) columns.push_back(fmt::format("q{}", level));
  columns.insert(columns.end(), after.begin(), after.end());
  return columns;
}

double weighted_interval_score(const Quantiles& forecast, double observed) {
  // With the usual weights it is twice the mean pinball loss.
  double loss = 0;
  for (std::size_t i = 0; i < forecast.size(); ++i) {
    const double error = observed - forecast[i];
    loss += error * (quantile_levels[i] - (error < 0 ? 1 : 0));
  }
  return 2 * loss / static_cast<double>(forecast.size());
}

bool covers(const Quantiles& forecast, double size, double observed) {
  std::size_t low = 0;
  while (quantile_levels.at(low) < (1 - size) / 2 - 1e-9) ++low;
  return forecast[low] <= observed && observed <= forecast[forecast.size() - 1 - low];
}

}  // namespace aedescast::forecast
