#include "study/sensitivity/sobol.h"

#include <gmock/gmock.h>

#include <cmath>
#include <functional>
#include <numbers>
#include <set>

namespace aedescast::study {
namespace {

using std::numbers::pi;
using CubeFunction = std::function<double(const std::vector<double>&)>;

double ishigami(const std::vector<double>& unit) {
  const auto x = [&](std::size_t i) { return pi * (2 * unit[i] - 1); };
  return std::sin(x(0)) * (1 + 0.1 * std::pow(x(2), 4)) + 7 * std::pow(std::sin(x(1)), 2);
}

std::vector<SobolIndices> indices_of(const CubeFunction& function, std::size_t samples,
                                     std::uint64_t seed = 1) {
  const SobolDesign design(3, samples, seed);
  std::vector<double> outputs(design.size());
  for (std::size_t i = 0; i < outputs.size(); ++i) outputs[i] = function(design.point(i));
  return sobol_indices(outputs, 3, {200, 0.95, seed});
}

TEST(Sobol, FindsTheKnownIndicesOfTheIshigamiFunction) {
  const double v1 = std::pow(1 + 0.1 * std::pow(pi, 4) / 5, 2) / 2;
  const double v2 = 49.0 / 8;
  const double v13 = 0.01 * std::pow(pi, 8) * 8 / 225;
  const double all = v1 + v2 + v13;
  const std::array first_order{v1 / all, v2 / all, 0.0};
  const std::array total{(v1 + v13) / all, v2 / all, v13 / all};

  const auto found = indices_of(ishigami, 8192);
  for (std::size_t i = 0; i < 3; ++i) {
    for (const auto& [estimate, exact] :
         {std::pair{found[i].first_order, first_order[i]}, std::pair{found[i].total, total[i]}}) {
      EXPECT_NEAR(estimate.value, exact, 0.005) << "factor " << i;
      EXPECT_LT(estimate.low, exact);
      EXPECT_GT(estimate.high, exact);
    }
  }
}

TEST(Sobol, IntervalsNarrowWithTheRootOfTheSamples) {
  const auto width = [](std::size_t samples) {
    const IndexEstimate total = indices_of(ishigami, samples)[0].total;
    return total.high - total.low;
  };
  EXPECT_NEAR(width(256) / width(4096), 4, 1);
}

TEST(Sobol, AFactorWithoutEffectHasIndicesOfZero) {
  const auto found = indices_of([](const auto& x) { return x[0] * x[2]; }, 64);
  EXPECT_EQ(found[1].first_order.high, 0);
  EXPECT_EQ(found[1].total.high, 0);
}

TEST(Sobol, ALargeMeanChangesNothing) {
  const auto shifted = indices_of([](const auto& x) { return 1e5 + ishigami(x); }, 128);
  EXPECT_NEAR(shifted[0].first_order.value, indices_of(ishigami, 128)[0].first_order.value, 1e-9);
}

TEST(Sobol, AConstantOutputHasNoIndices) {
  for (const double constant : {0.0, 0.1}) {
    EXPECT_TRUE(std::isnan(indices_of([&](const auto&) { return constant; }, 100)[0].total.value));
  }
}

TEST(Sobol, TheSeedFixesThePointsAndMoreSamplesExtendThem) {
  EXPECT_EQ(SobolDesign(4, 16, 7).point(90), SobolDesign(4, 64, 7).point(90));
  EXPECT_NE(SobolDesign(4, 16, 7).point(90), SobolDesign(4, 16, 8).point(90));
}

TEST(Sobol, APowerOfTwoOfSamplesFillsEverySlice) {
  const SobolDesign design(3, 32, 5);
  std::set<int> slices;
  for (std::size_t sample = 0; sample < 32; ++sample) {
    slices.insert(static_cast<int>(32 * design.point(5 * sample + 1)[2]));
  }
  EXPECT_EQ(slices.size(), 32U);
}

}  // namespace
}  // namespace aedescast::study
