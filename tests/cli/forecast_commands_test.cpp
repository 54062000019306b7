#include <netcdf>

#include "core/table.h"
#include "ingest/results/written_csv.h"
#include "support/made_table.h"
#include "support/program.h"

namespace aedescast::test {
namespace {

using testing::HasSubstr;

class ForecastCommands : public testing::Test {
 protected:
  /// On the first five years of the sample town.
  Outcome town(const std::string& command, const Words& more = {}) const {
    return run_aedescast(Words{command, source_path("config/forecast.toml"), "--years", "2013:2017",
                               "--set", "forecast.every=8", "--output", scratch / "out"} +
                         more);
  }

  /// On a coast of 4 × 4 cells.
  Outcome coast(const std::string& command, const Words& more = {}) const {
    const std::string config = scratch.write("coast.toml", R"(
      run = {start = 2013, end = 2016}
      synthetic = {region = [100, 10, 102, 12], resolution = 0.5, coast = true}
      output = {variables = ["infections", "adults"]})");
    return run_aedescast(Words{command, config, "--output", scratch / "out"} + more);
  }

  Table result(const std::string& name) const {
    return ingest::read_written_csv(scratch / ("out/" + name));
  }

  double metric(const std::string& name) const {
    const Table table = result("score.csv");
    const auto names = table.texts("metric");
    return table.numbers("model").at(
        static_cast<std::size_t>(std::ranges::find(names, name) - names.begin()));
  }

  Outcome score_real(const std::string& place, const std::string& kind, const std::string& latitude,
                     const std::string& density) const {
    const std::string files = shared_path("data/observations/" + place);
    return run_aedescast({"score", scratch.write("empty.toml", ""), "--output", scratch / "out",
                          "--overwrite", "--observations", files + "_observed.csv", "--set",
                          "input.site.weather=" + files + "_weather.csv", "--set",
                          "observations.kind=" + kind, "--set", "input.site.latitude=" + latitude,
                          "--set", "input.site.density=" + density});
  }

  Scratch scratch;
};

TEST_F(ForecastCommands, ShareAFolderAndAReportButKeepEarlierResults) {
  ASSERT_EQ(town("score").status, 0);
  ASSERT_EQ(
      town("calibrate", {"--train-end", "2015-12-31", "--set", "calibrate.max_runs=10"}).status, 0);
  const std::string fitted = scratch / "out/calibrated.toml";
  EXPECT_THAT(run_aedescast({"forecast", fitted, "--hindcast"}).out, HasSubstr("persistence"));
  EXPECT_THAT(run_aedescast({"forecast", fitted, "--days", "14"}).out, HasSubstr("blend"));
  const Outcome again = run_aedescast({"forecast", fitted});
  EXPECT_EQ(again.status, 2);
  EXPECT_THAT(again.err, HasSubstr("--overwrite"));

  ASSERT_EQ(run_aedescast({"report", scratch / "out"}).status, 0);
  const std::string page = read_file(scratch / "out/report.html");
  for (const char* title : {"Against observations", "Calibration", "Hindcast", "Forecast"}) {
    EXPECT_THAT(page, HasSubstr(title));
  }
}

TEST_F(ForecastCommands, APriorOfSeveralTablesServesAnOutlookWithAMap) {
  const MadeTable made;
  const std::string table = scratch.write("cases.csv", made.csv());
  const std::string other = scratch.write("other.csv", MadeTable{.places = {"Isle"}}.csv());
  const std::string out = scratch / "out";
  ASSERT_EQ(
      run_aedescast({"fit-prior", "--table", table, "--table", other, "--output", out}).status, 0);
  const Outcome outlook = run_aedescast(
      {"forecast", "--table", table, "--regions", scratch.write("regions.json", made.geojson()),
       "--name-field", "name", "--set", "forecast.prior=" + out + "/prior.csv", "--output", out});
  EXPECT_THAT(outlook.out, HasSubstr("Middle")) << outlook.err;
  ASSERT_EQ(run_aedescast({"export", out}).status, 0);
  EXPECT_TRUE(std::filesystem::exists(scratch / "out/gis/forecast.gpkg"));
}

TEST_F(ForecastCommands, MapsHoldOrderedQuantilesThatAddUpToTheTable) {
  // With two members every median is a mean, so the cells' add up to the domain's.
  const Outcome outcome = coast("forecast", {"--days", "10", "--set", "forecast.max_members=2"});
  ASSERT_EQ(outcome.status, 0) << outcome.err;
  EXPECT_THAT(outcome.err, HasSubstr("only 2 earlier years"));
  EXPECT_EQ(result("forecast.csv").texts("end").at(1), "2017-01-10");

  const netCDF::NcFile file(scratch / "out/forecast.nc", netCDF::NcFile::read);
  const std::size_t cells = file.getDim("lat").getSize() * file.getDim("lon").getSize();
  ASSERT_EQ(file.getDim("time").getSize(), 2U);
  ASSERT_EQ(file.getDim("quantile").getSize(), 9U);
  std::vector<float> values(18 * cells);
  file.getVar("infections").getVar(values.data());
  for (std::size_t step = 0; step < 2; ++step) {
    double total = 0;
    for (std::size_t cell = 0; cell < cells; ++cell) {
      const auto at = [&](std::size_t level) { return values[(9 * step + level) * cells + cell]; };
      EXPECT_LE(at(0), at(8));
      if (at(4) != -9999) total += at(4);
    }
    EXPECT_NEAR(total / result("forecast.csv").numbers("q0.5").at(step), 1, 1e-5);
  }
  EXPECT_THAT(values, testing::Contains(-9999));
  EXPECT_EQ(coast("forecast", {"--overwrite", "--set", "output.variables=[]"}).status, 0);
  for (const auto& entry : std::filesystem::directory_iterator(scratch / "out")) {
    EXPECT_THAT(entry.path().filename().string(), testing::StartsWith("forecast"));
  }
}

TEST_F(ForecastCommands, ControlInTheComingWeeksLowersInfections) {
  const Words summer{"--overwrite", "--years", "2013:2016-07-31", "--days", "28"};
  ASSERT_EQ(coast("forecast", summer).status, 0);
  const double without = result("forecast.csv").numbers("q0.5").at(3);
  const Outcome outcome = coast(
      "forecast",
      summer + Words{"--set", "control=[{action='adulticide', mortality=0.2, start=2016-08-01}]"});
  EXPECT_LT(result("forecast.csv").numbers("q0.5").at(3), without / 2);
  EXPECT_THAT(outcome.err, testing::Not(HasSubstr("control")));
}

TEST_F(ForecastCommands, APointAndTheRegionOfItsCellScoreAlike) {
  const Words cases{"--overwrite", "--observations", source_path("data/sample/town/cases.csv")};
  const std::string regions = scratch.write("regions.geojson", R"({"type": "FeatureCollection",
    "features": [{"type": "Feature", "properties": {"name": "Corner"}, "geometry": {"type": "Polygon",
    "coordinates": [[[101.5, 11.5], [102, 11.5], [102, 12], [101.5, 12], [101.5, 11.5]]]}}]})");
  const Words region = cases + Words{"--set", "observations.regions=" + regions, "--set"};
  ASSERT_EQ(coast("score", cases).status, 0);
  const double whole = metric("scale");
  ASSERT_EQ(coast("score", cases + Words{"--set", "observations.latitude=11.7", "--set",
                                         "observations.longitude=101.7"})
                .status,
            0);
  const double point = metric("scale");
  ASSERT_EQ(coast("score", region + Words{"observations.region=Corner"}).status, 0);
  EXPECT_NEAR(metric("scale") / point, 1, 1e-6);
  EXPECT_GT(point, whole);
  EXPECT_THAT(coast("score", region + Words{"observations.region=Korner"}).err,
              HasSubstr("did you mean 'Corner'"));
}

TEST_F(ForecastCommands, MistakesWithATablePointToTheFlag) {
  const std::string table = scratch.write("cases.csv", MadeTable{}.csv());
  const Words forecast{"forecast", "--output", scratch / "out"};
  for (const Words& mistake : {Words{table}, Words{"--observations", table}}) {
    EXPECT_THAT(run_aedescast(forecast + mistake).err, HasSubstr("give it as --table"));
  }
  EXPECT_THAT(run_aedescast(forecast + Words{"--table", table, "--warming", "2"}).err,
              HasSubstr("has no effect beside forecast.table"));
}

TEST_F(ForecastCommands, MistakesNameTheirCause) {
  const auto expect = [](const Outcome& outcome, int status, const std::string& text) {
    EXPECT_EQ(outcome.status, status) << text;
    EXPECT_THAT(outcome.err, HasSubstr(text));
  };
  expect(coast("score"), 2, "observations.path");
  expect(coast("forecast", {"--years", "2013:2013-06-30"}), 3, "no earlier year");
  expect(coast("forecast", {"--until", "2016-05-01"}), 2, "ends on 2016-12-31");
  expect(town("score", {"--set", "dengue.enabled=false"}), 2, "dengue.enabled");
  expect(town("score", {"--set", "observations.latitude=18"}), 2, "longitude");
  expect(town("score", {"--set", "score.start=2030-01-01"}), 3, "score.start");
  expect(town("calibrate", {"--set", "calibrate.parameters.dengue.imunity_years=[1,2]"}), 2,
         "did you mean dengue.immunity_years");
  expect(town("calibrate", {"--set", "calibrate.parameters.dengue.immunity_years=[9,2]"}), 2,
         "ascending");
  expect(town("forecast", {"--hindcast"}), 3, "forecast.hindcast_start");
}

TEST_F(ForecastCommands, TheDefaultsReachTheReferenceScores) {
  SKIP_WITHOUT_SHARED_FILES();
  ASSERT_EQ(score_real("redlav_mean", "eggs", "43.51", "1000").status, 0);
  EXPECT_NEAR(metric("pearson"), 0.79, 0.01);
  EXPECT_NEAR(metric("spearman"), 0.91, 0.01);
  ASSERT_EQ(score_real("san_juan", "cases", "18.43", "2000").status, 0);
  EXPECT_NEAR(metric("annual_cycle_pearson"), 0.89, 0.01);
  EXPECT_NEAR(metric("monthly_spearman"), 0.33, 0.01);
  ASSERT_EQ(score_real("iquitos", "cases", "-3.78", "1000").status, 0);
  EXPECT_NEAR(metric("annual_cycle_pearson"), 0.38, 0.01);
  EXPECT_NEAR(metric("monthly_spearman"), 0.39, 0.01);
}

}  // namespace
}  // namespace aedescast::test
