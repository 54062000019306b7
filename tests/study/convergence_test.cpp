#include "study/verify/convergence.h"

#include <gmock/gmock.h>

#include <cmath>

namespace aedescast::study {
namespace {

TEST(Convergence, TheErrorIsRelativeToTheFinerSeries) {
  EXPECT_DOUBLE_EQ(relative_l2_error(std::array{3.0, 5.0}, std::array{3.0, 4.0}), 0.2);
  EXPECT_TRUE(std::isnan(relative_l2_error(std::array{1.0}, std::array{0.0})));
}

TEST(Convergence, RecoversThePowerForEvenAndUnevenRefinement) {
  for (const auto& h : {std::array{1.0, 0.5, 0.25}, std::array{1 / 7.0, 1 / 11.0, 1 / 30.0}}) {
    for (const double power : {-1.0, 1.0, 1.7, 4.0}) {
      const auto gap = [&](std::size_t i) {
        return std::abs(std::pow(h[i], power) - std::pow(h[i + 1], power));
      };
      EXPECT_NEAR(observed_order(h, gap(0), gap(1)), power, 1e-9);
    }
  }
}

TEST(Convergence, RoundingHasNoOrder) {
  EXPECT_TRUE(std::isnan(observed_order({1, 0.5, 0.25}, 4e-16, 1e-16)));
}

}  // namespace
}  // namespace aedescast::study
