#include "forecast/score/agreement.h"

#include <gmock/gmock.h>

#include <cmath>
#include <numbers>

#include "forecast/calibrate/likelihood.h"
#include "forecast/calibrate/search.h"

namespace aedescast::forecast {
namespace {

using Numbers = std::vector<double>;

/// Weeks from 1970 on, with a yearly peak on a given day.
std::vector<Count> wave_of_counts(int years, double peak_day) {
  std::vector<Count> counts;
  for (Day day = 0; day + 7 <= 365 * years; day += 7) {
    counts.push_back(
        {{day, day + 6}, 10 + 9 * std::cos((day + 3 - peak_day) * 2 * std::numbers::pi / 365)});
  }
  return counts;
}

TEST(Correlation, MatchesValuesWorkedByHand) {
  EXPECT_NEAR(pearson(Numbers{1, 2, 3, 4}, Numbers{1, 3, 2, 4}), 0.8, 1e-12);
  EXPECT_NEAR(spearman(Numbers{1, 2, 3, 4}, Numbers{1, 10, 100, 1000}), 1, 1e-12);
  EXPECT_NEAR(spearman(Numbers{1, 2, 3, 4}, Numbers{0, 0, 5, 9}), 4.5 / std::sqrt(22.5), 1e-12);
  EXPECT_TRUE(std::isnan(pearson(Numbers{1, 2, 3}, Numbers{0.1, 0.1, 0.1})));
}

TEST(SeasonalAverage, DrawsOnlyOnTheSameWeeksOfEarlierYears) {
  const std::vector<Count> counts{{{0, 6}, 7},      {{14, 27}, 99},   {{365, 378}, 28},
                                  {{723, 729}, 50}, {{730, 736}, 60}, {{1095, 1101}, 70}};
  EXPECT_THAT(same_season_before(counts, {730, 736}, Calendar::noleap),
              testing::ElementsAre(7, 14));
  EXPECT_THAT(same_season_before(counts, {14, 27}, Calendar::noleap), testing::IsEmpty());
}

TEST(Agreement, IsPerfectForAMultipleOfTheCounts) {
  const auto counts = wave_of_counts(3, 200);
  Numbers predicted = values_of(counts);
  for (double& value : predicted) value *= 4;
  const Agreement found = agreement(counts, predicted, Calendar::noleap);
  EXPECT_NEAR(found.pearson, 1, 1e-12);
  EXPECT_NEAR(found.annual_cycle_pearson, 1, 1e-12);
  EXPECT_NEAR(found.scale, 0.25, 1e-12);
  EXPECT_NEAR(found.mae, 0, 1e-12);
  EXPECT_EQ(found.peak_error_days, 0);
}

TEST(Agreement, TimesAPeakThatSlipsIntoTheNextYear) {
  const Agreement found =
      agreement(wave_of_counts(4, 350), values_of(wave_of_counts(4, 378)), Calendar::noleap);
  EXPECT_NEAR(found.peak_bias_days, 28, 4);
  EXPECT_NEAR(found.annual_cycle_pearson, std::cos(28 * 2 * std::numbers::pi / 365), 0.01);
}

TEST(Agreement, GivesNoFigureWhereTheModelHasNothing) {
  const auto counts = wave_of_counts(1, 200);
  const Agreement found = agreement(counts, Numbers(counts.size()), Calendar::noleap);
  EXPECT_TRUE(std::isnan(found.pearson) && std::isnan(found.scale) &&
              std::isnan(found.peak_error_days));
  EXPECT_NEAR(found.mae, 10, 0.1);
}

TEST(NegativeBinomial, HasTheStatedMeanAndVariance) {
  double total = 0;
  double mean = 0;
  double variance = 0;
  for (int count = 0; count < 500; ++count) {
    const double chance = std::exp(negative_binomial_log_density(count, 6, 2));
    total += chance;
    mean += chance * count;
    variance += chance * (count - 6) * (count - 6);
  }
  EXPECT_NEAR(total, 1, 1e-9);
  EXPECT_NEAR(mean, 6, 1e-9);
  EXPECT_NEAR(variance, 6 + 36 / 2.0, 1e-9);
}

TEST(NegativeBinomial, FitKeepsToItsBoundsAndSurvivesAModelOfZero) {
  const Numbers observed{10, 20, 30, 1};
  EXPECT_NEAR(fit_counts(observed, Numbers{100, 200, 300, 10}, 1e-9, 1).reporting_rate, 0.1, 1e-3);
  EXPECT_EQ(fit_counts(observed, Numbers{1, 2, 3, 0.1}, 1e-9, 1).reporting_rate, 1);
  EXPECT_TRUE(std::isfinite(fit_counts(observed, Numbers(4), 1e-9, 1).log_likelihood));
}

TEST(Search, LeavesALocalPeakForTheHighestOne) {
  const auto two_peaks = [](std::span<const double> at) {
    const auto peak = [&](double x, double y) {
      return std::exp(-50 * (std::pow(at[0] - x, 2) + std::pow(at[1] - y, 2)));
    };
    return peak(0.1, 0.1) + 2 * peak(0.8, 0.7);
  };
  const SearchResult best = maximise(two_peaks, {0.1, 0.1}, 300);
  EXPECT_THAT(best.point, testing::Pointwise(testing::DoubleNear(1e-3), {0.8, 0.7}));
  EXPECT_TRUE(best.converged);
}

TEST(Search, PassesOnWhatTheObjectiveThrows) {
  int calls = 0;
  const auto failing = [&](std::span<const double>) {
    return ++calls < 5 ? 0.0 : throw std::range_error("stop");
  };
  EXPECT_THROW(maximise(failing, {0.5}, 100), std::range_error);
}

}  // namespace
}  // namespace aedescast::forecast
