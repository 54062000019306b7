#include <gdal.h>
#include <ogr_api.h>

#include "companion_support.h"
#include "core/aggregation.h"
#include "ingest/regions/zoning.h"
#include "ingest/results/run_folder.h"
#include "pipeline/outputs.h"

namespace aedescast::test {
namespace {

using testing::DoubleNear;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::Pointwise;

class PatchesFromRun : public CompanionCommand {
 protected:
  PatchesFromRun() : CompanionCommand("patches") {}

  static std::string strip_of_land(const std::string& name, double west, double east) {
    const auto corner = [](double longitude, int latitude) {
      return "[" + std::to_string(longitude) + "," + std::to_string(latitude) + "]";
    };
    return R"({"type":"Feature","properties":{"name":")" + name +
           R"("},"geometry":{"type":"Polygon","coordinates":[[)" + corner(west, 10) + "," +
           corner(east, 10) + "," + corner(east, 11) + "," + corner(west, 11) + "," +
           corner(west, 10) + "]]}}";
  }

  /// Runs a small generated world, and returns the arguments that make patches of it.
  Words run_grid(const std::string& settings = "") const {
    const std::string config = scratch.write("grid.toml", R"(
        run = {start = 2023, end = 2023, spin_up_years = 0}
        synthetic = {region = [100, 10, 101, 11], resolution = 0.25}
        scenario.warming = 1
        )" + settings);
    const Outcome outcome =
        run_aedescast({"run", config, "--output", scratch / "grid", "--overwrite"});
    EXPECT_EQ(outcome.status, 0) << outcome.err;
    return {"--from", scratch / "grid", "--regions", regions, "--set", "patches.days=10"};
  }

  /// Holds each patch's R0 on its own against its region's mean of the squared `r0` of the run.
  void expect_r0_of_the_grid(const ingest::RegionSource& source) const {
    const ingest::RunFolder grid(scratch / "grid", pipeline::all_variables());
    Log log;
    const auto zones = ingest::read_zoning(source, grid.land(), log).zones;
    const std::vector<double> r0_alone = table("patches.csv").numbers("r0_alone");
    ASSERT_EQ(r0_alone.size(), zones.size());
    Field mean = grid.land().field();
    for (const ingest::Step& step : grid.steps()) {
      const Field r0 = grid.read(grid.variable("r0"), step);
      for (std::size_t cell = 0; cell < grid.land().size(); ++cell)
        mean[cell] += r0[cell] * r0[cell] / grid.period().days();
    }
    const Field people = grid.population(grid.years()[0]);
    for (std::size_t zone = 0; zone < zones.size(); ++zone) {
      const double expected =
          SpatialAggregate(grid.land(), people, &zones[zone])(OverSpace::mean_by_people, mean);
      // The patches leave out the 0.02% of people who die while they incubate.
      EXPECT_NEAR(r0_alone[zone], expected, 3e-4 * expected);
    }
  }

  const std::string regions = scratch.write(
      "regions.geojson",
      R"({"type":"FeatureCollection","features":[)" + strip_of_land("west", 100, 100.3) + "," +
          strip_of_land("middle", 100.3, 100.6) + "," + strip_of_land("island", 100.8, 101) + "]}");
};

TEST_F(PatchesFromRun, KeepsTheR0OfTheGridUnderEachModel) {
  for (const char* settings :
       {"", "dengue = {traits = 'exponential', suitability = 'two_stage'}",
        "output.variables = ['temperature', 'suitability', 'r0']",
        "mosquito.species = ['albopictus', 'aegypti']\ndengue.human_bite_fraction.albopictus = "
        "0.5\n"
        "output.variables = ['suitability_albopictus', 'suitability_aegypti', 'r0']"}) {
    SCOPED_TRACE(settings);
    run(run_grid(settings));
    expect_r0_of_the_grid({regions});
  }
}

TEST_F(PatchesFromRun, LinksNeighboursAndWritesAGeoPackage) {
  run(run_grid());
  const Table patches = table("patches.csv");
  EXPECT_THAT(patches.numbers("emigration"), ElementsAre(testing::Gt(0), testing::Gt(0), 0));
  EXPECT_THAT(table("mosquito_movement.csv").numbers("middle"), ElementsAre(1, 0, 0));
  EXPECT_EQ(table("time_spent.csv").numbers("island")[2], 0.95);
  expect_record_to_repeat_the_run();

  GDALAllRegister();
  GDALDatasetH file =
      GDALOpenEx((scratch / "out/patches.gpkg").c_str(), GDAL_OF_VECTOR, nullptr, nullptr, nullptr);
  ASSERT_NE(file, nullptr);
  OGRLayerH layer = GDALDatasetGetLayer(file, 0);
  EXPECT_EQ(OGR_L_GetFeatureCount(layer, 1), 3);
  OGRFeatureH west = OGR_L_GetNextFeature(layer);
  EXPECT_NEAR(OGR_F_GetFieldAsDouble(west, OGR_F_GetFieldIndex(west, "r0_alone")),
              patches.numbers("r0_alone")[0], 1e-8);
  OGR_F_Destroy(west);
  GDALClose(file);
}

TEST_F(PatchesFromRun, ItsTablesRunOnTheirOwn) {
  const Words from = run_grid();
  // Given the run's own folder, the results go into a folder inside it.
  ASSERT_EQ(run_aedescast(Words{"patches", "--output", scratch / "grid"} + from).status, 0);
  run({scratch.write("grid/patches/again.toml",
                     "[patches]\ntable = 'patches.csv'\ntime_spent = "
                     "'time_spent.csv'\nmosquito_movement = 'mosquito_movement.csv'")});
  EXPECT_THAT(
      table("patches.csv").numbers("prevalence"),
      Pointwise(
          DoubleNear(1e-8),
          ingest::read_written_csv(scratch / "grid/patches/patches.csv").numbers("prevalence")));
}

TEST_F(PatchesFromRun, AveragesTheSeasonThatIsAskedFor) {
  const Words from = run_grid();
  run(from + Words{"--set", "patches.end=2023-02-28"});
  const double winter = table("patches.csv").numbers("r0_alone")[0];
  run(from + Words{"--set", "patches.start=2023-06-01", "--set", "patches.end=2023-08-31"});
  EXPECT_GT(table("patches.csv").numbers("r0_alone")[0], 3 * winter);
  expect_refusal(from + Words{"--set", "patches.start=2030"}, 2, "leave no day of the run");
}

TEST_F(PatchesFromRun, SaysWhatTheRunMustWrite) {
  expect_refusal(run_grid("output.variables = ['adults']"), 3,
                 "\"suitability\" in output.variables");
}

TEST_F(PatchesFromRun, RunsTheDistrictsOfKerala) {
  SKIP_WITHOUT_SHARED_FILES();
  const std::string weather = shared_path("data/kerala/kerala_era5_{year}.nc");
  const std::string districts = shared_path("data/kerala/district.shp");
  ASSERT_EQ(run_aedescast({"run", "--temperature", weather, "--precipitation", weather, "--years",
                           "2023:2023", "--set", "input.population.density=800", "--output",
                           scratch / "grid"})
                .status,
            0);
  EXPECT_THAT(
      run({"--from", scratch / "grid", "--regions", districts, "--name-field", "DISTRICT"}).out,
      HasSubstr("Wayanad"));
  EXPECT_EQ(table("patches.csv").rows.size(), 14U);
  expect_r0_of_the_grid({districts, "DISTRICT"});
}

}  // namespace
}  // namespace aedescast::test
