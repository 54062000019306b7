#include "forecast/quantiles.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace aedescast::forecast {

Quantiles quantiles_of(std::vector<double> values) {
  std::sort(values.begin(), values.end());
  Quantiles quantiles{};
  for (std::size_t i = 0; i < quantiles.size(); ++i) {
    const double position = quantile_levels[i] * static_cast<double>(values.size() - 1);
    const auto below = static_cast<std::size_t>(position);
    quantiles[i] = std::lerp(values[below], values[std::min(below + 1, values.size() - 1)],
                             position - static_cast<double>(below));
  }
  return quantiles;
}

std::vector<std::string> with_quantile_columns(std::vector<std::string> columns) {
  for (const double level : quantile_levels) columns.push_back(fmt::format("q{}", level));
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
