#pragma once

#include <array>
#include <span>

namespace aedescast::study {

/// ‖coarse − fine‖ / ‖fine‖. NaN where the fine series is all zero.
double relative_l2_error(std::span<const double> coarse, std::span<const double> fine);

/// The power p for which errors that go as hᵖ give these two differences between three runs with
/// ever smaller h. The ratios of h need not be equal. NaN where the differences are mere rounding.
double observed_order(const std::array<double, 3>& h, double first_difference,
                      double second_difference);

}  // namespace aedescast::study
