#pragma once

#include <limits>
#include <span>
#include <vector>

namespace aedescast {

/// A figure that the data do not give. Tables write it as an empty cell.
inline constexpr double no_value = std::numeric_limits<double>::quiet_NaN();

double total_of(std::span<const double> values);

/// NaN of no values.
double average_of(std::span<const double> values);

/// The indices of values that are not negative, from the largest down. NaN comes last.
std::vector<std::size_t> largest_first(const std::vector<double>& values);

/// NaN for fewer than three pairs, or where either side is constant.
double pearson(std::span<const double> x, std::span<const double> y);

/// Ties share the mean of their ranks.
double spearman(std::span<const double> x, std::span<const double> y);

}  // namespace aedescast
