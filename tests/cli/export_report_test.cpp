#include <numeric>

#include "core/table.h"
#include "ingest/results/written_csv.h"
#include "support/program.h"

namespace aedescast::test {
namespace {

using testing::HasSubstr;

/// Two regions that tile the sample's grid, with a slanting border.
constexpr const char* sample_halves = R"({"type": "FeatureCollection", "features": [
  {"type": "Feature", "properties": {"zone": "@north"}, "geometry": {"type": "Polygon",
   "coordinates": [[[70, 13.33], [78, 15.91], [78, 20], [70, 20], [70, 13.33]]]}},
  {"type": "Feature", "properties": {"zone": "south"}, "geometry": {"type": "Polygon",
   "coordinates": [[[70, 13.33], [78, 15.91], [78, 10], [70, 10], [70, 13.33]]]}}]})";

double sum_of_column(const std::string& csv, const char* column) {
  const std::vector<double> values = ingest::read_written_csv(csv).numbers(column);
  return std::accumulate(values.begin(), values.end(), 0.0);
}

/// Runs a year or a range of them into the folder "run".
void run_for_export(const Scratch& scratch, const Words& arguments) {
  const Outcome run = run_aedescast(
      Words{"run", "--output", scratch / "run", "--set", "output.frequency=weekly"} + arguments);
  ASSERT_EQ(run.status, 0) << run.err;
}

TEST(ExportAndReport, ServeTheSampleAndItsRegionsAddUpToItsSummary) {
  const Scratch scratch;
  run_for_export(scratch, {source_path("config/sample.toml"), "--years", "2021:2021"});
  const Words options{scratch / "run", "--regions", scratch.write("zones.json", sample_halves)};

  const Outcome exported = run_aedescast(Words{"export", "--monthly"} + options);
  ASSERT_EQ(exported.status, 0) << exported.err;
  EXPECT_EQ(exported.out, scratch / "run/gis\n");
  const double infections = sum_of_column(scratch / "run/summary.csv", "infections");
  EXPECT_GT(infections, 1000);
  EXPECT_NEAR(sum_of_column(scratch / "run/gis/regions.csv", "infections") / infections, 1, 1e-6);
  EXPECT_NEAR(sum_of_column(scratch / "run/gis/regions.csv", "population") /
                  sum_of_column(scratch / "run/summary.csv", "population"),
              12, 1e-5);
  EXPECT_THAT(read_file(scratch / "run/gis/regions.csv"), HasSubstr("\n'@north,2021,1,"));

  const Outcome report = run_aedescast(Words{"report"} + options);
  ASSERT_EQ(report.status, 0) << report.err;
  EXPECT_EQ(report.out, scratch / "run/report.html\n");
  EXPECT_THAT(read_file(scratch / "run/report.html"), HasSubstr("100.0% of the run"));
}

TEST(ExportAndReport, TellBadArgumentsFromBadData) {
  const Scratch scratch;
  for (const std::string command : {"export", "report"}) {
    const Outcome empty = run_aedescast({command, scratch.path()});
    EXPECT_EQ(empty.status, 3);
    EXPECT_THAT(empty.err, HasSubstr("holds no run"));
    const Outcome no_file = run_aedescast({command, scratch.path(), "--name-field", "zone"});
    EXPECT_EQ(no_file.status, 2);
    EXPECT_THAT(no_file.err, HasSubstr("add --regions FILE"));
  }
  EXPECT_EQ(run_aedescast({"export", scratch.path(), "--season-adults", "many"}).status, 2);
}

TEST(ExportAndReport, GiveKeralasDistrictsItsPeople) {
  SKIP_WITHOUT_SHARED_FILES();
  const Scratch scratch;
  const std::string weather = shared_path("data/kerala/kerala_era5_{year}.nc");
  run_for_export(
      scratch,
      {"--temperature", weather, "--precipitation", weather, "--years", "2022:2022", "--population",
       shared_path("data/population/gpw_v4_population_density_rev11_2020_15_min.tif")});
  ASSERT_EQ(run_aedescast({"export", scratch / "run", "--regions",
                           shared_path("data/kerala/district.shp"), "--name-field", "DISTRICT"})
                .status,
            0);
  const std::string csv = scratch / "run/gis/regions.csv";
  EXPECT_EQ(ingest::read_written_csv(csv).rows.size(), 14);
  // The census of 2011 counted 33.4 million.
  EXPECT_NEAR(sum_of_column(csv, "population"), 33.4e6, 1.7e6);
}

TEST(ExportAndReport, LoseNobodyInSierraLeoneWithWholeCells) {
  SKIP_WITHOUT_SHARED_FILES();
  const Scratch scratch;
  const std::string folder = shared_path("data/sierra-leone/");
  const std::string weather = folder + "era5-land-monthly-temp-precip-1990-2025-sierra-leone.nc";
  run_for_export(scratch,
                 {"--temperature", weather, "--precipitation", weather, "--years", "2024:2024",
                  "--population", folder + "sle_pop_2025_CN_1km_R2025A_UA_v1.tif"});
  ASSERT_EQ(run_aedescast({"export", scratch / "run", "--whole-cells", "--regions",
                           folder + "sierra-leone-districts.geojson"})
                .status,
            0);
  const std::string csv = scratch / "run/gis/regions.csv";
  EXPECT_EQ(ingest::read_written_csv(csv).rows.size(), 13);
  EXPECT_NEAR(sum_of_column(csv, "population"), 8'731'140, 1000);
}

}  // namespace
}  // namespace aedescast::test
