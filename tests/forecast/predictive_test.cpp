#include "forecast/predictive.h"

#include <gmock/gmock.h>

#include <cmath>
#include <random>

#include "forecast/ensemble/assimilation.h"
#include "forecast/count_intervals.h"
#include "forecast/ensemble/spliced_weather.h"

namespace aedescast::forecast {
namespace {

/// Weekly predictions of counts near 400 that a model gets right but for a log-normal error.
/// With a weight of 0 the model's departures from the season mean nothing.
std::vector<Prediction> noisy_record(int weeks, double true_weight, double error) {
  std::mt19937 random(1);
  std::normal_distribution<double> normal;
  std::vector<Prediction> record;
  for (Day day = 0; day < 7 * weeks; day += 7) {
    const double departure = normal(random);
    record.push_back(
        {.made_on = day,
         .days = {day + 1, day + 7},
         .model = 6 + departure,
         .seasonal = 6,
         .observed = std::expm1(6 + true_weight * departure + error * normal(random))});
  }
  return record;
}

TEST(IntervalScore, FollowsThePublishedDefinition) {
  const Quantiles forecast{1, 2, 3, 4, 5, 6, 7, 8, 9};
  // Widths 8, 6, 4 and 2, missed by 1, 2, 3 and 4; the median by 5.
  const double expected = (0.5 * 5 + 0.025 * 8 + 0.05 * 6 + 0.1 * 4 + 0.25 * 2 + 10) / 4.5;
  EXPECT_NEAR(weighted_interval_score(forecast, 10), expected, 1e-12);
  EXPECT_NEAR(weighted_interval_score(quantiles_of({3}), 10), 7, 1e-12);
  EXPECT_TRUE(covers(forecast, 0.9, 8));
  EXPECT_FALSE(covers(forecast, 0.9, 8.5));
  EXPECT_FALSE(covers(forecast, 0.5, 3.5));
}

TEST(Predictive, LearnsHowFarToTrustTheModel) {
  for (const double weight : {0.0, 0.5, 1.0}) {
    const auto record = noisy_record(500, weight, 0.3);
    EXPECT_NEAR(forecast_count(Method::blend, record.back(), record).model_weight, weight, 0.05);
  }
}

TEST(Predictive, IntervalsCoverAsOftenAsTheySay) {
  for (const double error : {0.2, 0.8}) {
    const auto record = noisy_record(700, 0.5, error);
    double inside = 0;
    for (const Prediction& one : std::span(record).subspan(200)) {
      inside += covers(forecast_count(Method::blend, one, record).quantiles, 0.9, one.observed);
    }
    EXPECT_NEAR(inside / 500, 0.9, 0.04);
  }
}

TEST(Predictive, AShortRecordLeavesTheModelAloneWithAWidthThatGrows) {
  const auto record = noisy_record(20, 0, 0.3);
  EXPECT_EQ(forecast_count(Method::blend, record.back(), record).model_weight, 1);
  Prediction near{.days = {1, 7}, .model = std::log1p(100)};
  Prediction far = near;
  far.days = {78, 84};
  const Quantiles soon = forecast_count(Method::blend, near, {}).quantiles;
  EXPECT_EQ(median_of(soon), 100);
  EXPECT_GT(forecast_count(Method::blend, far, {}).quantiles.back(), soon.back());
}

TEST(Assimilation, KeepsPeopleAndLeavesOtherCellsAlone) {
  const Land land(plane_grid(2, 10, 0, 0));
  model::DengueState before = model::naive_state(land.field(1000));
  before.never_infected = before.susceptible_again = land.field(200);
  before.exposed = before.infectious = before.vectors[0].infectious = land.field(10);
  before.recovered = land.field(580);
  for (const Nudge nudge : {Nudge{2, 1.1}, Nudge{0.05, 0.05}, Nudge{20, 20, 1e6}}) {
    model::DengueState state = before;
    apply_nudge(nudge, {{0, 1}, {1, 0.5}}, state);
    for (std::size_t cell = 0; cell < 4; ++cell) {
      double people = 0;
      for (const auto& compartment : model::human_compartments) {
        EXPECT_GE((state.*compartment.values)[cell], 0);
        people += (state.*compartment.values)[cell];
      }
      EXPECT_NEAR(people, 1000, 1e-9);
    }
    EXPECT_EQ(state.infectious[2], 10);
    if (nudge.infection != 2) continue;
    EXPECT_EQ(state.vectors[0].infectious[0], 20);
    EXPECT_EQ(state.infectious[1], 15);
    EXPECT_NEAR(state.never_infected[0] + state.susceptible_again[0], 1.1 * 380, 1e-9);
  }
}

TEST(Assimilation, SeedsInfectionOnlyWhereTheModelHasNone) {
  EXPECT_EQ(nudge_towards(30, 0, 100, {0.5, 0}).seed, 50);
  EXPECT_EQ(nudge_towards(0, 0, 0, {0.5, 0}).seed, 0);
  const Nudge nudge = nudge_towards(39, 9, 100, {0.5, 0});
  EXPECT_EQ(nudge.seed, 0);
  EXPECT_NEAR(nudge.infection, 2, 1e-12);
}

TEST(ComingIntervals, GoOnAsTheCountsDid) {
  const auto after = [](const std::vector<Count>& counts, Day last) {
    return coming_intervals(counts, last, Calendar::noleap);
  };
  using testing::ElementsAre;
  EXPECT_THAT(after({{{0, 6}}, {{7, 13}}}, 30), ElementsAre(Period{14, 20}, Period{21, 27}));
  EXPECT_THAT(after({{{0, 30}}}, 100), ElementsAre(Period{31, 58}, Period{59, 89}));
  EXPECT_THAT(after({{{3, 3}}, {{10, 10}}}, 20), ElementsAre(Period{17, 17}));
}

TEST(EarlierYears, StartOnTheSameDateWhateverTheLeapDays) {
  constexpr Calendar calendar = Calendar::standard;
  const Period known{to_day({2022, 1, 1}, calendar), to_day({2025, 1, 31}, calendar)};
  const auto years = earlier_years(known, calendar, 30);
  ASSERT_EQ(years.size(), 3U);
  for (const EarlierYear& one : years) {
    EXPECT_EQ(to_date(known.last + 1 - one.shift, calendar), (Date{one.year, 2, 1}));
  }
  EXPECT_EQ(earlier_years(known, calendar, 1).at(0).year, 2024);
}

}  // namespace
}  // namespace aedescast::forecast
