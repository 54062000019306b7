#include "core/table.h"
#include "ingest/results/written_csv.h"
#include "support/made_run.h"
#include "support/netcdf_values.h"
#include "support/program.h"
#include "support/weather_files.h"

namespace aedescast::test {
namespace {

using testing::DoubleNear;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::Pointwise;

/// Four cells of steady warmth, 10…12°E and 10…12°N, with both species.
class SmallTropics : public testing::Test {
 protected:
  Outcome command(const std::string& name, const Words& options) const {
    return run_aedescast(Words{name, config, "--output", scratch / name} + options);
  }

  /// Anchors, runs what that wrote, and gives the force of infection from the south-west on.
  std::vector<double> force_after_anchoring(const Words& options) const {
    const Outcome anchored = command("calibrate", options);
    EXPECT_EQ(anchored.status, 0) << anchored.err;
    const Outcome run = run_aedescast({"run", scratch / "calibrate/calibrated.toml", "--output",
                                       scratch / "present", "--warming", "0"});
    EXPECT_EQ(run.status, 0) << run.err;
    const auto force = netcdf_values(scratch / "present/dengue_2021.nc", "force_of_infection");
    return {force.begin(), force.end()};
  }

  Words west_and_east() const {
    return {"--regions", scratch.write("halves.json",
                                       feature_collection({box_feature("West", 9, 9, 11.2, 13),
                                                           box_feature("East", 11.2, 9, 13, 13)}))};
  }

  Scratch scratch;
  std::string config = scratch.write("tropics.toml", R"(
    run = {preset = "two-vectors", start = 2021, spin_up_years = 10}
    synthetic = {region = [10, 10, 12, 12], resolution = 1, mean_temperature = 27, seasonal = false}
    dengue.immunity_years = 2
    output.frequency = "yearly"
  )");
};

TEST_F(SmallTropics, AFinishedRunScoresAsItsConfigurationDoes) {
  const Words points{"--presence", scratch.write("points.csv",
                                                 "lat,lon,aegypti,dengue\n"
                                                 "10.2,10.7,yes,yes\n11.5,11.5,no,no\n")};
  const Words briefly{"--set", "run.spin_up_years=1"};
  ASSERT_EQ(command("run", briefly).status, 0);
  ASSERT_EQ(command("score", points + briefly).status, 0);
  const Words of_folder = Words{"score", scratch / "run"} + points;
  const Outcome scored = run_aedescast(of_folder);
  ASSERT_EQ(scored.status, 0) << scored.err;
  EXPECT_THAT(scored.out, HasSubstr("auc_absences"));

  const Table from_files = ingest::read_written_csv(scratch / "run/presence_score.csv");
  const Table in_memory = ingest::read_written_csv(scratch / "score/presence_score.csv");
  EXPECT_THAT(rows_where(from_files, "species", "aegypti").texts("map"),
              ElementsAre("adults", "establishment", "mean_temperature", "coldest_month",
                          "people_per_km2"));
  EXPECT_EQ(from_files.texts("map"), in_memory.texts("map"));
  EXPECT_THAT(from_files.numbers("auc_land"),
              Pointwise(DoubleNear(1e-6), in_memory.numbers("auc_land")));

  const Outcome changed = run_aedescast(of_folder + Words{"--warming", "2"});
  EXPECT_EQ(changed.status, 2);
  EXPECT_THAT(changed.err, HasSubstr("cannot change a finished run"));
}

TEST_F(SmallTropics, AnchoringGivesThePresentItsForceOfInfectionWhateverTheScenario) {
  EXPECT_THAT(force_after_anchoring({"--force-of-infection", "0.2", "--warming", "2"}),
              testing::AllOf(testing::SizeIs(4), testing::Each(DoubleNear(0.2, 0.01))));
  EXPECT_THAT(read_file(scratch / "calibrate/calibrated.toml"), HasSubstr("warming = 2"));
}

TEST_F(SmallTropics, AnchoringAveragesOverEpidemicsThatSkipYears) {
  const Outcome anchored = command(
      "calibrate", {"--force-of-infection", "0.7", "--set", "dengue.immunity_years=10", "--set",
                    "synthetic.seasonal=true", "--set", "synthetic.mean_temperature=24", "--set",
                    "synthetic.region=[10,20,11,21]", "--set", "run.spin_up_years=30"});
  EXPECT_THAT(anchored.err, HasSubstr("in 1 cells epidemics come in cycles"));
  const Table summary = ingest::read_written_csv(scratch / "calibrate/anchoring.csv");
  EXPECT_THAT(summary.numbers("within_10_percent"), ElementsAre(1));
}

TEST_F(SmallTropics, AnchoringByRegionLeavesOtherCellsTheirSetting) {
  const std::vector<double> force =
      force_after_anchoring(Words{"--force-of-infection",
                                  scratch.write("survey.csv", "district,FOI\nEast,30%\nWest,\n")} +
                            west_and_east());
  ASSERT_EQ(command("run", {"--set", "output.variables=force_of_infection"}).status, 0);
  const auto as_set = netcdf_values(scratch / "run/dengue_2021.nc", "force_of_infection");
  EXPECT_THAT(force, ElementsAre(DoubleNear(as_set[0], 0.1 * as_set[0]), DoubleNear(0.3, 0.015),
                                 DoubleNear(as_set[2], 0.1 * as_set[2]), DoubleNear(0.3, 0.015)));
}

TEST_F(SmallTropics, AnchoringToARasterCountsTheCellsThatAreTooColdForIt) {
  GriddedFile known;
  known.latitudes = {11.5, 10.5};
  known.longitudes = {10.5, 11.5};
  known.times = {0};
  known.variables = {
      {"force", [](double, double north, double) { return north > 11 ? 0.1 : 0; }, {}}};
  const Outcome anchored =
      command("calibrate", {"--force-of-infection", known.write_raster(scratch / "known.tif"),
                            "--set", "synthetic.mean_temperature=5"});
  ASSERT_EQ(anchored.status, 0) << anchored.err;
  EXPECT_THAT(anchored.err, HasSubstr("2 of the 4 anchored cells stay short"));
  EXPECT_THAT(ingest::read_written_csv(scratch / "calibrate/anchoring.csv").numbers("further_off"),
              ElementsAre(0));
}

TEST_F(SmallTropics, AnchoringRefusesAPercentageAnUnknownRegionAndAnUnsettledStart) {
  const auto refusal = [&](const std::string& force, const Words& options = {}) {
    return command("calibrate", Words{"--force-of-infection", force} + options).err;
  };
  const std::string table = scratch.write("survey.csv", "region,foi\nEats,0.1\n");
  EXPECT_THAT(refusal("10"), HasSubstr("give a number from 0 to 1"));
  EXPECT_THAT(refusal(table), HasSubstr("add --regions"));
  EXPECT_THAT(refusal(table, west_and_east()), HasSubstr("did you mean 'East'?"));
  EXPECT_THAT(refusal("0.1", {"--set", "dengue.start=naive"}), HasSubstr("settles in a spin-up"));
}

}  // namespace
}  // namespace aedescast::test
