// Runs on files that are appended to or revised between one command and the next.

#include <cmath>

#include "cli/synthetic_run.h"
#include "support/weather_files.h"

namespace aedescast::test {
namespace {

using testing::HasSubstr;
using testing::Not;

/// Daily weather on a 360-day calendar. Days count from 1 January 2021.
class GrowingInputs : public SyntheticRun {
 protected:
  GrowingInputs() {
    config = scratch.write("files.toml", R"(
      [input]
      temperature.path = "weather.nc"
      precipitation.path = "weather.nc"
      population = { path = "people.tif", kind = "count" }
      [output]
      frequency = "monthly")");
    write_raster("people.tif", 1000);
  }

  /// The `revised` day is half a degree warmer.
  void write_weather(int first, int last, int revised = -1) const {
    GriddedFile file;
    file.times = spaced(first, 1, static_cast<std::size_t>(last + 1 - first));
    file.time_attributes = {{"units", "days since 2021-01-01"}, {"calendar", "360_day"}};
    const auto temperature = [revised](double day, double, double) {
      return 26 + 2 * std::sin(day / 57) + (day == revised ? 0.5 : 0);
    };
    const auto rain = [](double day, double, double) { return 6 + 5 * std::sin(day); };
    file.variables = {{"t2m", temperature, {{"units", "degC"}}},
                      {"pr", rain, {{"units", "mm/day"}}}};
    file.write_netcdf(scratch / "weather.nc");
  }

  void write_raster(const std::string& name, double in_a_cell) const {
    GriddedFile file;
    file.variables = {{"value", [=](double, double, double) { return in_a_cell; }, {}}};
    file.write_raster(scratch / name);
  }

  /// Checks the result against an unbroken run, and returns what the resume said.
  std::string resume(int last_year, const Words& options = {}) const {
    const Outcome outcome = run_into("out", options + Words{"--resume"});
    EXPECT_EQ(outcome.status, 0) << outcome.err;
    must_run("whole", options + Words{"--overwrite"});
    expect_same_results("whole", "out", last_year);
    return outcome.err;
  }
};

TEST_F(GrowingInputs, ASpinUpThatHasBecomePossibleStartsTheRunAgain) {
  write_weather(180, 359);
  must_run("out");
  write_weather(180, 389);
  EXPECT_THAT(resume(2022), HasSubstr("up to 2021 are finished"));
  write_weather(180, 1079);
  EXPECT_THAT(resume(2023), HasSubstr("so the run starts again"));
}

TEST_F(GrowingInputs, TheRecordedSpanKeepsARunThatHadNoSpinUp) {
  write_weather(180, 359);
  must_run("out");
  write_weather(180, 719);
  EXPECT_THAT(resume(2022, {"--set", "run.spin_up_span=0"}), HasSubstr("up to 2021 are finished"));
}

TEST_F(GrowingInputs, TheRecordRepeatsARunThatHadNoSpinUp) {
  write_weather(180, 359);
  must_run("first");
  write_weather(180, 1079);
  config = scratch / "first/run.toml";
  must_run("second");
  expect_same_results("first", "second", 2021);
}

TEST_F(GrowingInputs, ComputesAgainFromTheFirstYearThatWasRevised) {
  write_weather(0, 1079);
  must_run("out");
  EXPECT_THAT(resume(2023), Not(HasSubstr("have changed")));
  write_weather(0, 1109, 400);
  EXPECT_THAT(resume(2024), testing::AllOf(HasSubstr("that 2022 used have changed"),
                                           HasSubstr("up to 2021 are finished")));
  write_raster("people.tif", 1001);
  EXPECT_THAT(resume(2024), HasSubstr("that 2021 used have changed"));
}

TEST_F(GrowingInputs, ARevisedRasterOfASettingStartsTheRunAgain) {
  write_weather(0, 359);
  for (const std::string key : {"input.presence.albopictus", "input.mosquitoes_per_person"}) {
    const Words raster{"--set", key + "=" + scratch / "setting.tif"};
    write_raster("setting.tif", 0.5);
    must_run("out", raster + Words{"--overwrite"});
    write_raster("setting.tif", 0.75);
    EXPECT_THAT(resume(2021, raster), HasSubstr("that 2021 used have changed")) << key;
  }
}

TEST_F(GrowingInputs, RedrawnPolygonsCountFromTheYearInWhichTheirControlBegins) {
  const auto draw = [&](const std::string& east) {
    const std::string ring = "[[75, 9], [" + east + ", 9], [" + east + ", 11], [75, 11], [75, 9]]";
    return scratch.write("ward.geojson", R"({"type": "Feature", "properties": {"name": "ward"},
      "geometry": {"type": "Polygon", "coordinates": [)" +
                                             ring + "]}}");
  };
  const Words control{"--set",
                      "control=[{action='larvicide',mortality=0.1,start=2022-01-01,polygons='" +
                          draw("76.10") + "'}]"};
  write_weather(0, 719);
  must_run("out", control);
  draw("76.12");
  EXPECT_THAT(resume(2022, control), testing::AllOf(HasSubstr("that 2022 used have changed"),
                                                    HasSubstr("up to 2021 are finished")));
}

TEST_F(GrowingInputs, ABranchStartsAgainWhenItsInitialStateHasOtherValues) {
  const Words branch{"--set", "run.initial_state=" + scratch / "trunk/state_2021.nc"};
  const auto resume_branch = [&](const Words& trunk) {
    must_run("trunk", trunk + Words{"--years", "2021", "--overwrite"});
    return run_into("out", branch + Words{"--resume"}).err;
  };
  write_weather(0, 719);
  resume_branch({});
  EXPECT_THAT(resume_branch({"--set", "output.compression=2"}),
              HasSubstr("up to 2022 are finished"));
  EXPECT_THAT(resume_branch({"--warming", "1"}), HasSubstr("that 2022 used have changed"));
}

TEST_F(GrowingInputs, AYearAlsoRestsOnItsSpinUpAndOnTheNextMorning) {
  const Words diurnal{
      "--set", "mosquito.diurnal=true",
      "--set", "input.temperature_min={path='" + scratch / "weather.nc" + "',variable='t2m'}",
      "--set", "input.temperature_max={path='" + scratch / "weather.nc" + "',variable='t2m'}"};
  write_weather(180, 1079);
  must_run("out", diurnal);
  write_weather(180, 1079, 720);
  EXPECT_THAT(resume(2023, diurnal), HasSubstr("that 2022 used have changed"));
  write_weather(180, 1079, 400);
  EXPECT_THAT(resume(2023, diurnal), HasSubstr("that 2021 used have changed"));
}

TEST_F(GrowingInputs, YearsWithoutAFingerprintAreKeptAndNamed) {
  write_weather(0, 359);
  must_run("out");
  std::filesystem::remove(scratch / "out/fingerprints.csv");
  write_weather(0, 719);
  EXPECT_THAT(resume(2022), testing::AllOf(HasSubstr("no fingerprint of the inputs for 2021"),
                                           HasSubstr("up to 2021 are finished")));
  write_weather(0, 719, 400);
  EXPECT_THAT(resume(2022), HasSubstr("that 2022 used have changed"));
}

TEST_F(GrowingInputs, AnEventNeedsADayOfTheCalendar) {
  write_weather(0, 359);
  for (const char* event :
       {"dengue.introductions=[{date=2021-05-31}]",
        "control=[{action='larvicide',mortality=0.1,start=2021-05-31,end=2021-05-31}]"}) {
    const Outcome outcome = run_into("out", {"--set", event});
    EXPECT_EQ(outcome.status, 2);
    EXPECT_THAT(outcome.err, HasSubstr("2021-05-31 is no day of the inputs' 360_day calendar"));
  }
  must_run("out", {"--set", "control=[{action='larvicide',mortality=0.1,end=2021-05-31}]"});
}

}  // namespace
}  // namespace aedescast::test
