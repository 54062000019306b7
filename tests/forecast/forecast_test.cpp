#include <cmath>
#include <random>

#include "core/settings/table.h"
#include "forecast/calibrate/calibrate.h"
#include "forecasting.h"
#include "pipeline/inputs.h"

namespace aedescast::forecast {
namespace {

/// A small synthetic world whose weekly cases come from the model itself.
class TwinWorld : public Forecasting {
 protected:
  TwinWorld() {
    configuration = R"(
      run = {start = 2015, end = 2020}
      synthetic = {cells = 1, mean_temperature = 26, amplitude = 2}
      dengue = {mosquitoes_per_person = 2.5, immunity_years = 4, imports_per_person_year = 1e-3}
      observations.path = "cases.csv"
      output.variables = ["infections", "temperature"]
      forecast = {days = 28, max_members = 2, every = 4})";
  }

  std::vector<pipeline::DayTotals> truth(const KeyValues& changes = {}) {
    const pipeline::Config config = pipeline::read_config(document(changes));
    return pipeline::simulate(config, *pipeline::open_source(config, log), log);
  }

  /// A fifth of the infections, with negative-binomial noise, and times `factor` after `from`.
  void write_cases(Date from = {}, double factor = 1) {
    constexpr double dispersion = 500;
    std::mt19937 random(1);
    std::gamma_distribution<double> noise(dispersion, 1 / dispersion);
    std::string csv = "date,cases\n";
    const auto days = truth();
    for (std::size_t first = 0; first + 7 <= days.size(); first += 7) {
      double infections = 0;
      for (const auto& day : std::span(days).subspan(first, 7)) infections += day.infections;
      const int cases = std::poisson_distribution<int>(0.2 * infections * noise(random))(random);
      csv += to_string(days[first].date) + "," +
             std::to_string(std::lround(days[first].date > from ? factor * cases : cases)) + "\n";
    }
    scratch.write("cases.csv", csv);
  }
};

TEST_F(TwinWorld, CalibrationRecoversTheSettingsThatMadeTheCases) {
  write_cases();
  const Calibration fit =
      calibrate(document({{"dengue.mosquitoes_per_person", "1"},
                          {"dengue.immunity_years", "10"},
                          {"calibrate.parameters.dengue.mosquitoes_per_person", "[0.3, 5]"},
                          {"calibrate.parameters.dengue.immunity_years", "[1, 20]"},
                          {"calibrate.train_end", "2018-12-31"},
                          {"calibrate.max_runs", "200"}}),
                log);
  const std::vector<double> fitted = fit.fitted.numbers("fitted");
  EXPECT_NEAR(fitted[0] / 2.5, 1, 0.05);
  EXPECT_NEAR(fitted[1] / 4, 1, 0.1);
  EXPECT_NEAR(fitted[2] / 0.2, 1, 0.1);
  EXPECT_NEAR(fitted[3] / 500, 1, 0.4);
  const Calibration at_truth = calibrate(document({{"calibrate.train_end", "2018-12-31"}}), log);
  EXPECT_GE(fitted.back(), at_truth.fitted.numbers("fitted").back());
  const auto written = parse_document(fit.configuration, scratch / "calibrated.toml");
  EXPECT_EQ(pipeline::read_config(written).dengue.mosquitoes_per_person, fitted[0]);
  EXPECT_EQ(fit.scores.series.texts("period").back(), "held_out");
}

TEST_F(TwinWorld, CalibrationIsBlindToTheHeldOutCounts) {
  const KeyValues plan{{"calibrate.parameters.dengue.mosquitoes_per_person", "[0.3, 5]"},
                       {"calibrate.train_end", "2016-12-31"},
                       {"calibrate.max_runs", "10"}};
  write_cases();
  const Calibration plain = calibrate(document(plan), log);
  write_cases({2016, 12, 25}, 10);
  const Calibration altered = calibrate(document(plan), log);
  EXPECT_EQ(to_csv(altered.fitted), to_csv(plain.fitted));
  EXPECT_NE(to_csv(altered.scores.metrics), to_csv(plain.scores.metrics));
}

TEST_F(TwinWorld, EachMemberHasTheWeatherOfItsYear) {
  const Table found = forecast_with({{"observations.path", "''"},
                                     {"run.end", "2020-06-30"},
                                     {"forecast.step_days", "1"},
                                     {"output.variables", "precipitation"}},
                                    "forecast_members.csv");
  const auto days = truth();
  const auto years = found.numbers("weather_year");
  const auto rain = found.numbers("value");
  ASSERT_EQ(rain.size(), 2U * 28);
  for (std::size_t row = 0; row < rain.size(); ++row) {
    const Date date{static_cast<int>(years[row]), 7, static_cast<int>(row / 2) + 1};
    // The file has nine digits.
    const double expected =
        std::ranges::find(days, date, &pipeline::DayTotals::date)->precipitation;
    EXPECT_NEAR(rain[row], expected, 1e-8 * expected);
  }
}

TEST_F(TwinWorld, RecentCountsMoveTheState) {
  const KeyValues plan{{"run.end", "2020-09-30"}, {"observations.reporting_rate", "0.2"}};
  write_cases();
  const double usual = forecast_with(plan, "forecast.csv").numbers("q0.5").front();
  write_cases({2020, 8, 15}, 4);
  EXPECT_NEAR(forecast_with(plan, "forecast.csv").numbers("q0.5").front() / usual, 4, 1.5);
}

TEST_F(TwinWorld, TheDailyCycleDoesNotRepeatTheLastObservedDay) {
  const auto temperatures = [&](const char* diurnal) {
    return forecast_with({{"observations.path", "''"},
                          {"mosquito.diurnal", diurnal},
                          {"run.end", "2020-03-31"},
                          {"forecast.step_days", "1"},
                          {"output.variables", "temperature"}},
                         "forecast_members.csv")
        .numbers("value");
  };
  EXPECT_EQ(temperatures("true"), temperatures("false"));
}

TEST_F(TwinWorld, AForecastGoesOnOverNewYearWhateverTheRunDoes) {
  const KeyValues plan{{"observations.path", "''"}};
  const Table continuous = forecast_with(plan, "forecast.csv");
  EXPECT_EQ(forecast_with(plan + KeyValues{{"run.continuous", "false"}}, "forecast.csv").rows,
            continuous.rows);
  EXPECT_THAT(log.text(), testing::HasSubstr("run.continuous = false"));
}

TEST_F(TwinWorld, TheTrueModelBeatsPersistenceAndCoversItsCases) {
  write_cases();
  const Table scores =
      hindcast_with({{"forecast.hindcast_start", "2018-01-01"}, {"forecast.every", "2"}});
  const std::size_t row = scores.rows.size() - 5;
  ASSERT_EQ(scores.texts("method")[row], "blend");
  EXPECT_EQ(scores.numbers("lead_days")[row], 28);
  EXPECT_GT(scores.numbers("skill_vs_persistence")[row], 0.2);
  EXPECT_GT(scores.numbers("coverage_90")[row], 0.8);
}

}  // namespace
}  // namespace aedescast::forecast
