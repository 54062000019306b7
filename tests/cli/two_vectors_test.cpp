#include "cli/synthetic_run.h"
#include "ingest/results/written_csv.h"

namespace aedescast::test {
namespace {

using testing::HasSubstr;

/// Both species on both sides of the equator.
class TwoVectorRun : public SyntheticRun {
 protected:
  void expect_same_establishment(const std::string& a, const std::string& b, int year) const {
    const std::string name = "/establishment_" + std::to_string(year) + ".nc";
    for (const char* index : {"e0", "establishment_albopictus", "establishment_aegypti"}) {
      EXPECT_TRUE(netcdf_values(scratch / (a + name), index) ==
                  netcdf_values(scratch / (b + name), index))
          << index;
    }
  }

  const Words both{"--preset", "two-vectors",
                   "--set",    "synthetic.region=[10,-40,30,40]",
                   "--set",    "synthetic.resolution=10",
                   "--set",    "run.spin_up_years=3",
                   "--set",    "run.spin_up_full_years=1",
                   "--set",    "output.frequency=yearly"};
};

TEST_F(TwoVectorRun, ResumesToTheSameBitsAndStartsAgainWhileTheSpinUpGrows) {
  const Words span = both + Words{"--set", "run.spin_up_span=2", "--resume", "--years"};
  must_run("whole", span + Words{"2021:2023"});
  must_run("out", span + Words{"2021:2021"});
  EXPECT_THAT(run_into("out", span + Words{"2021:2022"}).err, HasSubstr("were 1 and are now 2"));
  EXPECT_THAT(run_into("out", span + Words{"2021:2023"}).err, HasSubstr("up to 2022 are finished"));
  expect_same_results("whole", "out", 2023);
  expect_same_establishment("whole", "out", 2023);
  EXPECT_THAT(run_into("out", span + Words{"2021:2024", "--set", "run.spin_up_span=3"}).err,
              HasSubstr("run.spin_up_span was 2 and is now 3"));
}

TEST_F(TwoVectorRun, BranchesFromAStateOfTheSameSpecies) {
  must_run("whole", both + Words{"--years", "2021:2022"});
  const Words branch = both + Words{"--years", "2022:2022", "--set",
                                    "run.initial_state=" + scratch / "whole/state_2021.nc"};
  must_run("branch", branch);
  expect_same_year("whole", "branch", 2022);
  expect_same_establishment("whole", "branch", 2022);
  EXPECT_THAT(run_into("one", branch + Words{"--set", "mosquito.species=aegypti"}).err,
              HasSubstr("is the state of albopictus and aegypti"));
}

TEST_F(TwoVectorRun, HasTheSameBitsForAnyThreadCountInTheSpinUpToo) {
  // Just enough cells for threads to be used.
  const Words large =
      both +
      Words{"--set",   "synthetic.region=[10,-2,26,15]", "--set",    "synthetic.resolution=0.25",
            "--set",   "synthetic.coast=false",          "--set",    "mosquito.steps_per_day=4",
            "--years", "2021-06-30:2021-07-02",          "--threads"};
  must_run("one", large + Words{"1"});
  must_run("three", large + Words{"3"});
  expect_same_results("one", "three", 2021);
  expect_same_establishment("one", "three", 2021);
}

TEST_F(TwoVectorRun, E0IsTheLastDiapausingEggsOfAColdYearAndIsMissingUntilThen) {
  must_run("out", both + Words{"--years", "2021:2022-07-01"});
  must_run("cold", both + Words{"--set", "run.continuous=false"});
  const double e0 = netcdf_values(scratch / "out/establishment_2021.nc", "e0").back();
  EXPECT_GT(e0, 1);
  EXPECT_FLOAT_EQ(static_cast<float>(netcdf_values(scratch / "cold/state_2021.nc", "ed").back()),
                  static_cast<float>(e0));
  // The second row is the southernmost with land.
  const auto half_year =
      netcdf_values(scratch / "out/establishment_2022.nc", "establishment_aegypti");
  EXPECT_GT(half_year[5], 1);
  EXPECT_EQ(half_year.back(), -9999);
  must_run("out", {"--overwrite"});
  EXPECT_THAT(files_in("out"), testing::Each(testing::Not(HasSubstr("establishment"))));
}

TEST_F(TwoVectorRun, AComparisonSaysWhenItRestsOnAShortSpinUp) {
  for (const auto& [years, warned] : {std::pair<std::string, bool>{"9", true}, {"10", false}}) {
    must_run(years, {"--set", "run.spin_up_years=" + years, "--set", "output.frequency=yearly"});
    const Outcome outcome =
        run_aedescast({"export", scratch / years, "--baseline", scratch / years});
    EXPECT_EQ(outcome.status, 0) << outcome.err;
    EXPECT_EQ(outcome.err.find("under 10 years of spin-up") != std::string::npos, warned);
  }
}

TEST_F(SyntheticRun, ResumesAStateOfTheFirstFormat) {
  std::filesystem::copy(source_path("tests/releases/0.1.0/run"), scratch / "old");
  config = scratch / "old/run.toml";
  must_run("whole", {"--years", "2021:2022"});
  EXPECT_THAT(run_into("old", {"--years", "2021:2022", "--resume"}).err,
              HasSubstr("up to 2021 are finished"));
  for (const char* column : {"mean_adults", "infections"}) {
    const double expected =
        ingest::read_written_csv(scratch / "whole/summary.csv").numbers(column).at(1);
    EXPECT_NEAR(ingest::read_written_csv(scratch / "old/summary.csv").numbers(column).at(1),
                expected, 1e-8 * expected);
  }
}

}  // namespace
}  // namespace aedescast::test
