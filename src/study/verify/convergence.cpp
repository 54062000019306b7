#include "study/verify/convergence.h"

#include <cmath>
#include <limits>
#include <numeric>

namespace aedescast::study {

double relative_l2_error(std::span<const double> coarse, std::span<const double> fine) {
  double difference = 0;
  double size = 0;
  for (std::size_t i = 0; i < fine.size(); ++i) {
    difference += (coarse[i] - fine[i]) * (coarse[i] - fine[i]);
    size += fine[i] * fine[i];
  }
  return size > 0 ? std::sqrt(difference / size) : std::numeric_limits<double>::quiet_NaN();
}

double observed_order(const std::array<double, 3>& h, double first_difference,
                      double second_difference) {
  constexpr double rounding = 1e-13;
  const bool measurable = first_difference > rounding && second_difference > rounding;
  if (!measurable) return std::numeric_limits<double>::quiet_NaN();

  // (h₀ᵖ − h₁ᵖ) / (h₁ᵖ − h₂ᵖ), which rises with p.
  const auto ratio_at = [&](double p) {
    return -std::expm1(p * std::log(h[0] / h[1])) / std::expm1(p * std::log(h[2] / h[1]));
  };
  // The ends are uneven so that no midpoint is 0, where the ratio is 0/0.
  double low = -60;
  double high = 61;
  while (high - low > 1e-12) {
    const double middle = std::midpoint(low, high);
    (ratio_at(middle) < first_difference / second_difference ? low : high) = middle;
  }
  return std::midpoint(low, high);
}

}  // namespace aedescast::study
