#include "model/forecast/forecaster.h"

#include <gmock/gmock.h>

#include <numbers>
#include <random>

#include "core/parallel.h"
#include "core/statistics.h"
#include "model/forecast/copula.h"

namespace aedescast::model {
namespace {

constexpr double persistence_of_anomaly = 0.8;
constexpr double innovation_size = 0.3;

/// Monthly log counts around 5: a season, and an autoregression whose innovations have the
/// correlation `shared` between places.
History autoregressive_history(int steps, int places, double shared = 0) {
  std::mt19937 random(1);
  std::normal_distribution<double> normal;
  History history;
  for (int step = 0; step < steps + 12; ++step) history.season.push_back(step % 12);
  history.log_counts.resize(steps, places);
  Eigen::ArrayXd anomaly = Eigen::ArrayXd::Zero(places);
  for (int step = 0; step < steps; ++step) {
    const double common = std::sqrt(shared) * normal(random);
    for (double& value : anomaly) {
      value = persistence_of_anomaly * value +
              innovation_size * (common + std::sqrt(1 - shared) * normal(random));
    }
    history.log_counts.row(step) = 5 + std::sin(step * std::numbers::pi / 6) + anomaly;
  }
  return history;
}

TEST(Forecaster, LearnsAnAutoregressionAndCoversIt) {
  const History history = autoregressive_history(200, 20);
  Forecaster forecaster(history, {}, {{1}});
  std::vector<double> squares, inside;
  for (int origin = 160; origin < 199; ++origin) {
    const Prediction next = forecaster.forecast(origin)[0][0];
    for (int place = 0; place < 20; ++place) {
      const double observed = history.log_counts(origin + 1, place);
      squares.push_back(std::pow(observed - next.quantile(place, 0.5), 2));
      inside.push_back(next.quantile(place, 0.05) < observed &&
                       observed < next.quantile(place, 0.95));
    }
  }
  EXPECT_NEAR(std::sqrt(average_of(squares)) / innovation_size, 1, 0.1);
  EXPECT_NEAR(average_of(inside), 0.9, 0.04);
}

TEST(Forecaster, GivesASimulationTheWeightThatItEarns) {
  History history = autoregressive_history(120, 1);
  const auto weight_with = [&](const Eigen::ArrayXd& simulated) {
    history.simulated.setConstant(120, 1, 5);
    history.simulated.topRows(119) = simulated;
    return Forecaster(history, {}, {{1}}).forecast(119)[0][0].model_weight;
  };
  const Eigen::ArrayXd truth = history.log_counts.bottomRows(119);
  EXPECT_GT(weight_with(truth), 0.9);
  EXPECT_LT(weight_with(10 - truth), 0.05);
}

TEST(Forecaster, ForecastsPlacesThatItDoesNotLearnFromAlikeOnAnyThreads) {
  History history = autoregressive_history(14, 300);
  const Places sample = Forecaster(history, {}, {{1}}).sample();
  ASSERT_FALSE(std::binary_search(sample.begin(), sample.end(), 299));
  history.log_counts.col(299) = history.log_counts.col(0);
  const auto centres_on = [&](int threads) {
    set_thread_count(threads);
    return Forecaster(history, {}, {{1, 2}}).forecast(13)[1][0].centre;
  };
  const Eigen::ArrayXd centres = centres_on(1);
  EXPECT_NEAR(centres[299], centres[0], 1e-12);
  EXPECT_TRUE((centres_on(2) == centres).all());
}

TEST(Copula, KeepsTheCorrelationsOfPastErrors) {
  for (const double shared : {0.0, 0.6}) {
    const History history = autoregressive_history(120, 6, shared);
    Forecaster forecaster(history, {}, {{1, 2}});
    forecaster.forecast(119);
    const Copula copula(history, forecaster, 1000, 1);
    const auto draws = [&](int place, int lead) {
      const Eigen::ArrayXd column = copula.probabilities(place).col(lead);
      return std::vector<double>(column.begin(), column.end());
    };
    EXPECT_NEAR(pearson(draws(0, 0), draws(1, 0)), shared, 0.2);
    const double between_leads = persistence_of_anomaly / std::hypot(1, persistence_of_anomaly);
    EXPECT_NEAR(pearson(draws(0, 0), draws(0, 1)), between_leads, 0.15);
  }
}

}  // namespace
}  // namespace aedescast::model
