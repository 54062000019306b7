#pragma once

#include <limits>
#include <span>

namespace aedescast::study {

/// A figure that the data do not give. Tables write it as an empty cell.
inline constexpr double no_figure = std::numeric_limits<double>::quiet_NaN();

double total_of(std::span<const double> values);

/// NaN of no values.
double average_of(std::span<const double> values);

/// NaN for fewer than three pairs, or where either side is constant.
double pearson(std::span<const double> x, std::span<const double> y);

/// Ties share the mean of their ranks.
double spearman(std::span<const double> x, std::span<const double> y);

}  // namespace aedescast::study
