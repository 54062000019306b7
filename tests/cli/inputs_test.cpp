#include <algorithm>
#include <cmath>
#include <filesystem>
#include <map>

#include "core/table.h"
#include "ingest/results/written_csv.h"
#include "support/program.h"
#include "support/sample_weather.h"

namespace aedescast::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;

class RunOnFiles : public testing::Test {
 protected:
  Outcome run_on(const std::string& temperature, const std::string& rain, const Words& more = {}) {
    return run_aedescast(Words{"run", "--temperature", temperature, "--precipitation", rain,
                               "--output", scratch / "out", "--overwrite"} +
                         (more.empty() ? Words{"--set", "input.population.density=500"} : more));
  }

  std::map<std::string, std::string> results() const {
    std::map<std::string, std::string> files;
    for (const auto& entry : std::filesystem::directory_iterator(scratch / "out")) {
      files[entry.path().filename().string()] = read_file(entry.path());
    }
    return files;
  }

  std::vector<double> column(const std::string& file, const std::string& name) const {
    return ingest::read_written_csv(scratch / file).numbers(name);
  }

  Scratch scratch;
};

TEST_F(RunOnFiles, AConfigurationSavedOnWindowsWithAccentsAndSpaces) {
  daily_file().write_netcdf(scratch / "données météo/São Tomé 2021.nc");
  const std::string config = scratch.write("mon étude/réglages.toml",
                                           "\xEF\xBB\xBF[input.temperature]\r\n"
                                           "path = \"../données météo/São Tomé {year}.nc\"\r\n"
                                           "[input.precipitation]\r\n"
                                           "path = \"../données météo/São*.nc\"\r\n"
                                           "[input.population]\r\ndensity = 300\r\n"
                                           "[output]\r\ndirectory = \"résultats 1\"\r\n");
  const Outcome outcome = run_aedescast({"run", config});
  ASSERT_EQ(outcome.status, 0) << outcome.err;
  EXPECT_EQ(column("mon étude/résultats 1/summary.csv", "days"), std::vector{6.0});
}

TEST_F(RunOnFiles, ADownloadGivesTheResultOfACleanFile) {
  const std::string clean = daily_file().write_netcdf(scratch / "clean.nc");
  ASSERT_EQ(run_on(clean, clean).status, 0);
  const double expected = column("out/summary.csv", "mean_adults").at(0);
  const std::string download =
      write_zip(scratch / "download.nc",
                {hourly_file(Product::era5_land).write_netcdf(scratch / "data_0.nc")});
  ASSERT_EQ(run_on(download, download).status, 0);
  EXPECT_GT(expected, 0);
  EXPECT_NEAR(column("out/summary.csv", "mean_adults").at(0) / expected, 1, 1e-5);
  EXPECT_THAT(read_file(scratch / "out/abundance_2021.nc"), HasSubstr("\"since_midnight\""));
}

TEST_F(RunOnFiles, TheMeansAsReadAreInTheLogTheReportAndInspect) {
  GriddedFile file = daily_file();
  alter(file.variables[0], [](double, double) { return 26; });
  alter(file.variables[1], [](double, double) { return 400; });
  const std::string path = file.write_netcdf(scratch / "wet.nc");
  const auto shows_them =
      AllOf(HasSubstr("mean temperature 26.0 °C"), HasSubstr("rain 146,100 mm a year"),
            HasSubstr("wetter than almost any place"));
  const Outcome run =
      run_on(path, path, {"--set", "input.population.density=500", "--set", "scenario.warming=2"});
  ASSERT_EQ(run.status, 0) << run.err;
  EXPECT_THAT(run.err, AllOf(shows_them, HasSubstr("500 people a km²")));
  ASSERT_EQ(run_aedescast({"report", scratch / "out"}).status, 0);
  EXPECT_THAT(read_file(scratch / "out/report.html"), shows_them);
  EXPECT_THAT(run_aedescast({"inspect", path}).out, shows_them);
  EXPECT_THAT(run_aedescast({"inspect", scratch / "out/run.toml"}).out,
              HasSubstr("146,100 mm a year"));

  const std::string site =
      scratch.write("site.csv", "date,tmean,rain\n2021-01-01,26,400\n2021-01-02,26,400\n");
  EXPECT_THAT(run_aedescast({"run", "--set", "input.site.weather=" + site, "--set",
                             "input.site.latitude=10", "--output", scratch / "site"})
                  .err,
              shows_them);
  EXPECT_THAT(run_aedescast({"inspect", site}).out, HasSubstr("wetter than almost any place"));
}

TEST_F(RunOnFiles, BadInputEndsWithStatusThreeAndLeavesEarlierResults) {
  const GriddedFile good = daily_file(sample_start, 12);
  const std::string rain = good.write_netcdf(scratch / "good.nc");
  ASSERT_EQ(run_on(rain, rain).status, 0);
  const auto before = results();

  GriddedFile kelvin = good;
  alter(kelvin.variables[0], [](double value, double) { return value + 273.15; });
  GriddedFile elsewhere = good;
  elsewhere.latitudes = {50, 51};
  GriddedFile blank_week = good;
  const auto in_gap = [](double day) { return day > sample_start + 2 && day < sample_start + 10; };
  alter(blank_week.variables[0],
        [&](double value, double day) { return in_gap(day) ? NAN : value; });
  GriddedFile vast = good;
  vast.latitudes = spaced(0, 0.01, 6000);
  vast.longitudes = spaced(0, 0.01, 6000);
  vast.chunks = {1, 100, 100};
  vast.variables = {{"t2m", nullptr, {}}};

  for (const auto& [path, cause] : std::map<std::string, std::string>{
           {scratch.write("cut.nc", read_file(rain).substr(0, 3000)), "truncated"},
           {scratch.write("page.nc", "<html><body>Log in</body></html>"), "HTML page"},
           {kelvin.write_netcdf(scratch / "kelvin.nc"), "look like kelvin"},
           {without(good, in_gap).write_netcdf(scratch / "gap.nc"), "a gap of 7 days"},
           {blank_week.write_netcdf(scratch / "blank.nc"), "a gap of more than 3 days"},
           {elsewhere.write_netcdf(scratch / "elsewhere.nc"), "does not overlap"},
           {vast.write_netcdf(scratch / "vast.nc"), "beyond the limit"}}) {
    const Outcome outcome = run_on(path, rain);
    EXPECT_EQ(outcome.status, 3) << path;
    const std::string error =
        outcome.err.substr(std::min(outcome.err.find("error: "), outcome.err.size()));
    EXPECT_THAT(error, AllOf(HasSubstr(path), HasSubstr(cause)));
    EXPECT_TRUE(results() == before) << path;
  }
}

TEST_F(RunOnFiles, SierraLeoneFromMonthlyMeansAndWorldPop) {
  SKIP_WITHOUT_SHARED_FILES();
  const std::string weather = shared_path("data/sierra-leone/*monthly*.nc");
  const Outcome outcome =
      run_on(weather, weather,
             {"--population", shared_path("data/sierra-leone/sle_pop_{year}_*.tif"), "--years",
              "2024:2024", "--set", "run.spin_up_years=0", "--set", "output.frequency=yearly"});
  ASSERT_EQ(outcome.status, 0) << outcome.err;
  EXPECT_THAT(outcome.err, HasSubstr("; 0 left out"));
  EXPECT_NEAR(column("out/summary.csv", "population").at(0) / 8'731'140, 1, 1e-6);
  EXPECT_GT(column("out/summary.csv", "mean_adults").at(0), 0);
}

TEST(Inspect, TellsWhatAFileHoldsAndHowItWouldBeRead) {
  const Scratch scratch;
  GriddedFile file = without(hourly_file(Product::era5_land),
                             [](double hours) { return hours == 24.0 * sample_start + 60; });
  file.variables.push_back({"sp", [](double, double, double) { return 1e5; }, {{"units", "Pa"}}});
  const Outcome outcome = run_aedescast({"inspect", file.write_netcdf(scratch / "era5.nc")});
  ASSERT_EQ(outcome.status, 0) << outcome.err;
  for (const char* fact :
       {"NetCDF-4", "t2m, tp, sp", "3 × 4 cells of 0.1°", "2021-03-01 00:00 to 2021-03-07 00:00",
        "144, hourly", "gaps       on 2021-03-03", "11 of 12 have data", "100000 to 100000",
        "hourly values in K, averaged", "accumulation \"since_midnight\""}) {
    EXPECT_THAT(outcome.out, HasSubstr(fact));
  }
}

TEST(Inspect, ShowsWhyAVariableWouldBeRefusedAndFailsOnADamagedFile) {
  const Scratch scratch;
  GriddedFile file = daily_file();
  file.variables[0].attributes["units"] = "K";
  const Outcome outcome = run_aedescast({"inspect", file.write_netcdf(scratch / "a.nc")});
  EXPECT_EQ(outcome.status, 0);
  EXPECT_THAT(outcome.out, AllOf(HasSubstr("refused"), HasSubstr("look like °C")));
  EXPECT_EQ(run_aedescast({"inspect", scratch.write("b.nc", "CDF\1")}).status, 3);
  EXPECT_EQ(run_aedescast({"inspect", scratch / "a.nc", "--warming", "2"}).status, 2);
}

TEST(Inspect, GivesThePlanOfARunAndWritesNothing) {
  const Scratch scratch;
  daily_file().write_netcdf(scratch / "w.nc");
  const std::string config = scratch.write(
      "plan.toml", "input.temperature.path = 'w.nc'\ninput.precipitation.path = 'w.nc'\n");
  const Outcome outcome = run_aedescast({"inspect", config, "--set", "input.population.density=1"});
  ASSERT_EQ(outcome.status, 0) << outcome.err;
  // Eleven cells of 121.7 km² each.
  for (const char* fact : {"2021-03-01 to 2021-03-06, 6 days", "land cells 11", "1,339 in 2021",
                           "memory     about", "disk       at most"}) {
    EXPECT_THAT(outcome.out, HasSubstr(fact));
  }
  EXPECT_FALSE(std::filesystem::exists(scratch / "out"));
}

}  // namespace
}  // namespace aedescast::test
