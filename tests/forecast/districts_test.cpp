#include <cmath>
#include <regex>

#include "aedescast/core/error.h"
#include "core/statistics.h"
#include "forecast/prior/fit_prior.h"
#include "forecast/quantiles.h"
#include "forecasting.h"

namespace aedescast::forecast {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::Not;

class Districts : public Forecasting {
 protected:
  void SetUp() override { write(made.csv()); }
  void write(const std::string& csv) const { scratch.write("cases.csv", csv); }

  /// Replaces the count in the rows that start with a pattern of time and place.
  static std::string with_counts(const std::string& csv, const std::string& rows,
                                 const std::string& count) {
    return std::regex_replace(csv, std::regex("\n(" + rows + "),[0-9]*"), "\n$1," + count);
  }

  /// On synthetic weather that ends with 2020, without a table.
  void use_grid() {
    made.with_weather = false;
    write(made.csv());
    scratch.write("regions.json", made.geojson());
    configuration = R"(
      run = {start = 2018, end = 2020}
      synthetic = {region = [76, 10, 76.3, 10.1], resolution = 0.1}
      observations.regions = "regions.json"
      output.variables = ["infections"]
      forecast = {days = 31, max_members = 2})";
  }

  test::MadeTable made;
};

TEST_F(Districts, DrawsHaveTheQuantilesAndAddUpToTheTotals) {
  const Table counts = forecast_with({});
  const Table samples = result("forecast_samples.csv");
  ASSERT_EQ(samples.columns.size(), 1002U);
  ASSERT_EQ(samples.texts("location"), counts.texts("location"));
  EXPECT_THAT(distinct_texts(samples, "time_period"), ElementsAre("2021-01", "2021-02", "2021-03"));
  std::vector<double> totals(1000);
  for (std::size_t row = 0; row < samples.rows.size(); ++row) {
    std::vector<double> draws;
    double above = 0;
    for (std::size_t i = 0; i < totals.size(); ++i) {
      totals[i] += draws.emplace_back(std::get<double>(samples.rows[row][i + 2]));
      above += draws.back() > counts.numbers("threshold")[row] ? 1 : 0;
    }
    EXPECT_NEAR(quantiles_of(draws)[6], counts.numbers("q0.9")[row], 1);
    EXPECT_NEAR(above / 1000, counts.numbers("exceedance")[row], 1e-9);
  }
  const Table all = rows_where(result("forecast_totals.csv"), "location", "all");
  EXPECT_EQ(all.numbers("q0.9").at(0), std::round(quantiles_of(totals)[6]));

  const Table hub = rows_where(result("forecast_hubverse.csv"), "output_type_id", "0.5");
  EXPECT_EQ(hub.numbers("value"), counts.numbers("q0.5"));
  EXPECT_EQ(hub.texts("target_end_date"), counts.texts("end"));
  EXPECT_THAT(distinct_texts(hub, "horizon"), ElementsAre("1", "2", "3"));
  EXPECT_THAT(distinct_texts(hub, "reference_date"), ElementsAre("2020-12-31"));

  EXPECT_EQ(forecast_with({}, "forecast_samples.csv").rows, samples.rows);
  EXPECT_NE(forecast_with({{"forecast.seed", "2"}}, "forecast_samples.csv").rows, samples.rows);
}

TEST_F(Districts, PlacesThatAreLateEmptyOrZeroDoNotStopTheOthers) {
  made.places = {"Whole", "Late", "Zero", "Never", "Ended"};
  std::string csv = with_counts(made.csv(), "201[0-9]-..,Late", "");
  csv = with_counts(with_counts(csv, "[-0-9]*,Zero", "0"), "[-0-9]*,Never", "");
  write(with_counts(csv, "2020-..,Ended", ""));
  const Table counts = forecast_with({{"forecast.days", "546"}});
  EXPECT_THAT(distinct_texts(counts, "location"), ElementsAre("Whole", "Late", "Zero", "Ended"));
  EXPECT_EQ(counts.rows.size(), 4U * 18);
  EXPECT_THAT(counts.numbers("q0.975"),
              testing::Each(testing::AllOf(testing::Ge(0), testing::Lt(1e4))));
  EXPECT_THAT(rows_where(counts, "location", "Zero").numbers("q0.5"), testing::Each(0));
  EXPECT_THAT(log.text(), HasSubstr("no forecast, for: Never"));
  EXPECT_THAT(log.text(), HasSubstr("on few years, for: Late"));
  EXPECT_THAT(log.text(), HasSubstr("follows the other places, for: Ended"));
  EXPECT_THAT(log.text(), HasSubstr("no diapause"));
}

TEST_F(Districts, WithoutWeatherTheForecastIsThatOfTheCountsAlone) {
  made.with_weather = false;
  write(made.csv());
  const Table scores = hindcast_with({{"forecast.hindcast_start", "2020-01-01"}});
  EXPECT_EQ(rows_where(scores, "method", "blend").numbers("wis"),
            rows_where(scores, "method", "counts_only").numbers("wis"));
  EXPECT_THAT(log.text(), HasSubstr("there is no weather beside the counts"));
}

TEST_F(Districts, ARegionChoosesOnePlaceOfTheTable) {
  const std::string second = made.places.at(1);
  const Table counts = forecast_with({{"observations.region", second}});
  EXPECT_THAT(distinct_texts(counts, "location"), ElementsAre(second));
}

TEST_F(Districts, ADelayLeavesOutTheLatestIntervals) {
  const KeyValues delayed{{"observations.delay", "2"}, {"forecast.hindcast_start", "2020-09-01"}};
  const Table counts = forecast_with(delayed);
  EXPECT_EQ(counts.texts("start").front(), "2020-11-01");
  EXPECT_EQ(counts.texts("end").back(), "2021-03-31");
  const auto made_in_november = [&] {
    return rows_where(hindcast_with(delayed, "hindcast_forecasts.csv"), "made_on", "2020-11-30")
        .numbers("q0.75");
  };
  const std::vector<double> past = made_in_november();
  write(with_counts(made.csv(), "2020-1[12],[A-Za-z]*", "0"));
  EXPECT_EQ(forecast_with(delayed).numbers("q0.75"), counts.numbers("q0.75"));
  EXPECT_THAT(past, testing::SizeIs(12));
  EXPECT_EQ(made_in_november(), past);
}

TEST_F(Districts, TheMeansOfTrapsAreForecastAlikeInAnyUnit) {
  const auto skill_at = [&](double scale) {
    made.scale = scale;
    write(made.csv());
    return hindcast_with(
               {{"observations.kind", "eggs"}, {"observations.value_column", "disease_cases"}})
        .numbers("skill_vs_seasonal")
        .front();
  };
  const double whole = skill_at(1);
  EXPECT_GT(whole, 0.3);
  EXPECT_NEAR(skill_at(1 / 200.0), whole, 0.005);
}

TEST_F(Districts, OldCountsAreSaidToBeOldAndNewOnesAreUsed) {
  use_grid();
  configuration += "\nobservations.path = 'cases.csv'";
  made.last = {2020, 1, 31};
  write(made.csv());
  EXPECT_EQ(forecast_with({}).texts("end").back(), "2021-01-31");
  EXPECT_THAT(log.text(), HasSubstr("the counts end on 2020-01-31 and the weather on 2020-12-31"));
  EXPECT_THAT(log.text(), Not(HasSubstr("three years")));

  configuration = R"(forecast = {table = "cases.csv", days = 31})";
  made = {};
  write(std::regex_replace(made.csv(), std::regex("(2020-1[12],[A-Za-z]*,[0-9]*),.*"), "$1,,"));
  EXPECT_THAT(distinct_texts(forecast_with({}), "start"), ElementsAre("2021-01-01"));
  EXPECT_THAT(log.text(), HasSubstr("the later counts are used without weather"));
}

TEST_F(Districts, NamesMeetTheirPolygonsWhateverTheirCaseAndAccents) {
  use_grid();
  made.places = {"NÓRTH", "middle", "Sooth"};
  write(made.csv());
  const Table counts = forecast_with({{"observations.path", scratch / "cases.csv"}});
  EXPECT_EQ(distinct_texts(counts, "location"), made.places);
  EXPECT_THAT(distinct_texts(result("forecast.csv"), "location"),
              ElementsAre("all", "NÓRTH", "middle", "South"));
  EXPECT_THAT(log.text(), HasSubstr("'Sooth' (nearest: 'South')"));
  EXPECT_THAT(test::error_from<ConfigError>([&] {
                forecast_with(
                    {{"observations.path", scratch / "cases.csv"}, {"observations.regions", "''"}});
              }),
              HasSubstr("holds 3 places; give their polygons"));
}

TEST_F(Districts, WithoutCountsTheSimulationIsAddedUpByDistrict) {
  use_grid();
  const Table members = forecast_with({}, "forecast_members.csv");
  const auto total_in = [&](const char* location) {
    return total_of(rows_where(members, "location", location).numbers("value"));
  };
  EXPECT_NEAR((total_in("North") + total_in("Middle") + total_in("South")) / total_in("all"), 1,
              1e-6);
  const Table chosen = forecast_with({{"observations.region", "Middle"}}, "forecast_members.csv");
  EXPECT_EQ(chosen.rows, rows_where(members, "location", "Middle").rows);
  EXPECT_FALSE(std::filesystem::exists(scratch / "out/forecast_regions.gpkg"));
}

TEST_F(Districts, AFittedPriorCanBeUsedAndADamagedOneIsRefused) {
  const std::vector<double> shipped = forecast_with({}).numbers("q0.9");
  const std::vector<std::string> tables{scratch / "cases.csv"};
  const std::string prior = to_csv(fit_prior(tables, {}, {}, log, {}));
  const KeyValues own{{"forecast.prior", scratch.write("prior.csv", prior)}};
  const std::vector<double> fitted = forecast_with(own).numbers("q0.9");
  EXPECT_NE(fitted, shipped);
  EXPECT_NEAR(total_of(fitted) / total_of(shipped), 1, 0.5);
  scratch.write("prior.csv", prior.substr(0, prior.rfind('\n', prior.size() / 2) + 1));
  EXPECT_THAT(test::error_from<InputError>([&] { forecast_with(own); }), HasSubstr("fit-prior"));
}

TEST_F(Districts, ThailandsHindcastBeatsItsBaselines) {
  SKIP_WITHOUT_SHARED_FILES();
  const Table scores =
      rows_where(hindcast_with({{"forecast.table", test::shared_path("data/panels/thailand.csv")},

                                {"forecast.every", "5"},
                                {"forecast.hindcast_start", "2008-01-01"}}),
                 "method", "blend");
  EXPECT_GT(scores.numbers("skill_vs_seasonal").at(0), 0.5);
  EXPECT_GT(scores.numbers("skill_vs_seasonal").at(2), 0.25);
  EXPECT_GT(scores.numbers("skill_vs_persistence").at(2), 0.25);
  EXPECT_THAT(scores.numbers("coverage_90"), testing::Each(testing::DoubleNear(0.9, 0.05)));
}

}  // namespace
}  // namespace aedescast::forecast
