#include "core/table.h"
#include "ingest/results/written_csv.h"
#include "support/program.h"

namespace aedescast::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;

std::string report_on(const Scratch& scratch) {
  const Outcome report = run_aedescast({"report", scratch / "out"});
  EXPECT_EQ(report.status, 0) << report.err;
  return read_file(scratch / "out/report.html");
}

TEST(StudyCommands, TheMatrixHas108RunsAndItsReportDrawsEachAxis) {
  const Scratch scratch;
  const Outcome outcome = run_aedescast({"sweep", source_path("config/grid_study_matrix.toml"),
                                         "--output", scratch / "out", "--set", "synthetic.cells=4",
                                         "--years", "2021-06-01:2021-06-20"});
  ASSERT_EQ(outcome.status, 0) << outcome.err;
  EXPECT_THAT(outcome.out, HasSubstr("incidence_per_100k"));
  EXPECT_EQ(ingest::read_written_csv(scratch / "out/sweep.csv").rows.size(), 108U);
  EXPECT_THAT(report_on(scratch),
              AllOf(HasSubstr("Incidence by warming and strategy"),
                    HasSubstr("Incidence by forcing"), HasSubstr("Incidence by movement")));
}

TEST(StudyCommands, TheGridStudyIsVerifiedAndAnalysedIntoOneReport) {
  const Scratch scratch;
  const Words small{source_path("config/grid_study.toml"),
                    "--output",
                    scratch / "out",
                    "--years",
                    "2021-06-01:2021-06-20",
                    "--set",
                    "synthetic.cells=4",
                    "--set",
                    "sensitivity.samples=8"};
  EXPECT_THAT(run_aedescast(Words{"verify"} + small).out, HasSubstr("observed_order"));
  EXPECT_THAT(run_aedescast(Words{"sensitivity"} + small).out, HasSubstr("mobility.diffusion"));
  EXPECT_THAT(report_on(scratch), AllOf(HasSubstr("Error against the next finer time step"),
                                        HasSubstr("Error against the next finer grid"),
                                        HasSubstr("Sobol indices of peak_prevalence")));
}

TEST(StudyCommands, AFailedRunSetsTheExitStatusAndStaysTextInTheReport) {
  const Scratch scratch;
  const std::string config = scratch.write("sweep.toml", R"(
    run = { start = 2021-06-01, end = 2021-06-10, spin_up_years = 0 }
    synthetic.cells = 2
    dengue.enabled = false
    [sweep.state]
    "<b>lost" = { run.initial_state = "absent.nc" }
    "=cold" = {})");
  const Outcome outcome = run_aedescast({"sweep", config, "--output", scratch / "out"});
  EXPECT_EQ(outcome.status, 3);
  EXPECT_THAT(outcome.err, AllOf(HasSubstr("1 of 2 runs failed"), HasSubstr("absent.nc")));
  EXPECT_THAT(read_file(scratch / "out/sweep.csv"), HasSubstr("\n'=cold,10,"));
  EXPECT_THAT(report_on(scratch), AllOf(HasSubstr("Adult mosquitoes by state"),
                                        HasSubstr("1 failed"), testing::Not(HasSubstr("<b>lost"))));
}

TEST(StudyCommands, SweepAndVerifyWorkOnRealFiles) {
  SKIP_WITHOUT_SHARED_FILES();
  const Scratch scratch;
  const std::string weather = shared_path("data/kerala/kerala_era5_{year}.nc");
  const Words kerala{scratch.write("kerala.toml", R"(
                       run = { start = 2022-06-01, end = 2022-07-31, spin_up_years = 0 }
                       input.population.density = 800
                       sweep.scenario.rain_factor = [1, 0.1])"),
                     "--temperature",
                     weather,
                     "--precipitation",
                     weather,
                     "--output",
                     scratch / "out"};
  ASSERT_EQ(run_aedescast(Words{"sweep"} + kerala).status, 0);
  const auto adults = ingest::read_written_csv(scratch / "out/sweep.csv").numbers("mean_adults");
  EXPECT_NE(adults[0], adults[1]);

  ASSERT_EQ(run_aedescast(Words{"verify"} + kerala).status, 0);
  const Table errors = ingest::read_written_csv(scratch / "out/verify.csv");
  EXPECT_THAT(errors.texts("refinement"), testing::Each("time_step"));
  EXPECT_LT(errors.numbers("relative_l2_error")[2], errors.numbers("relative_l2_error")[1]);
}

}  // namespace
}  // namespace aedescast::test
