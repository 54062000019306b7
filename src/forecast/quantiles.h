#pragma once

#include <array>
#include <span>
#include <string>
#include <vector>

namespace aedescast::forecast {

/// The median, and the ends of the central 50, 80, 90 and 95% intervals.
inline constexpr std::array quantile_levels{0.025, 0.05, 0.1, 0.25, 0.5, 0.75, 0.9, 0.95, 0.975};

using Quantiles = std::array<double, quantile_levels.size()>;

/// Linear between the sorted values, as R and NumPy do by default. There must be a value.
double quantile_of_sorted(std::span<const double> values, double level);
Quantiles quantiles_of(std::vector<double> values);

inline double median_of(const Quantiles& quantiles) { return quantiles[quantiles.size() / 2]; }

/// `columns`, then "q0.025" to "q0.975", then `after`.
std::vector<std::string> with_quantile_columns(std::vector<std::string> columns,
                                               const std::vector<std::string>& after = {});

/// Bracher et al. 2021. It is in the unit of the counts, lower is better, and for a forecast of one
/// number it is the absolute error.
double weighted_interval_score(const Quantiles& forecast, double observed);

/// Whether the central interval of this size, one of those above, holds the value. Its ends count.
bool covers(const Quantiles& forecast, double size, double observed);

}  // namespace aedescast::forecast
