#include <unistd.h>

#include "support/program.h"

namespace aedescast::test {
namespace {

using testing::HasSubstr;
namespace fs = std::filesystem;

/// Runs a command on one process into `one`, or on two ranks of this machine into `two`.
class TwoRanks : public testing::Test {
 protected:
  void SetUp() override {
    if (run_tool({"sh", "-c", "command -v mpirun"}).status != 0 ||
        run_tool({"ldd", program_path()}).out.find("libmpi") == std::string::npos) {
      GTEST_SKIP() << "built without MPI, or mpirun is absent";
    }
  }

  Outcome alone(const Words& words) const {
    return run_aedescast(words + Words{config, "--output", scratch / "one"});
  }

  /// The second rank gets `extra` after the words of the first.
  Outcome shared(const Words& words, const Words& extra = {}) const {
    // Open MPI keeps what it allocates to the end, which the leak checker would report.
    Words command{"env", "-C", scratch.path(),
                  "ASAN_OPTIONS=detect_leaks=0:verify_asan_link_order=0"};
    command = command + Words{"HOME=" + scratch / ".", "TMPDIR=" + scratch / "."};
    // Shared memory only, and no second of grace after a rank that exits with an error.
    command = command + Words{"OMPI_MCA_pml=ob1", "OMPI_MCA_btl=self,vader",
                              "OMPI_MCA_odls_base_sigkill_timeout=0"};
    std::string program = program_path();
    if (geteuid() == 0) {
      // Open MPI does not run as root, so the ranks are nobody's, with a copy that they can reach.
      program = scratch / "aedescast";
      fs::copy_file(program_path(), program, fs::copy_options::skip_existing);
      fs::permissions(scratch.path(), fs::perms::all);
      command = command + Words{"setpriv", "--reuid=65534", "--regid=65534", "--clear-groups"};
    }
    const Words launch{"mpirun", "--oversubscribe", "--bind-to", "none", "--timeout", "120"};
    // A shell tells the ranks apart, since Open MPI 5.0.7 crashes on "-n 1 first : -n 1 second".
    const char* const shell =
        R"(if [ $OMPI_COMM_WORLD_RANK = 0 ]; then shift $0; exec "$@"; fi
           for _ in $(seq $0); do set -- "$@" "$1"; shift; done; exec "$@")";
    const Words ranks = Words{"-n", "2", "sh", "-c", shell, std::to_string(extra.size())} + extra;
    return run_tool(command + launch + ranks + Words{"env"} + environment + Words{program} + words +
                    Words{config, "--output", scratch / "two"});
  }

  /// Also checks that the second rank did some of the jobs.
  void expect_same_results(const Words& words, int jobs, const Words& files) const {
    const Outcome one = alone(words);
    const Outcome two = shared(words);
    ASSERT_EQ(two.status, one.status) << two.err;
    EXPECT_EQ(two.out, one.out);
    EXPECT_THAT(two.err, HasSubstr("2 ranks shared " + std::to_string(jobs)));
    EXPECT_THAT(two.err, testing::Not(HasSubstr("first rank did " + std::to_string(jobs))));
    for (const std::string& file : files) {
      EXPECT_NE(read_file(scratch / ("one/" + file)), "");
      EXPECT_EQ(read_file(scratch / ("two/" + file)), read_file(scratch / ("one/" + file))) << file;
    }
  }

  void expect_one_refusal(const Words& words, const std::string& message) const {
    const Outcome outcome = shared(words);
    EXPECT_EQ(outcome.status, 2);
    EXPECT_THAT(outcome.err, HasSubstr(message));
    EXPECT_EQ(outcome.err.find(message), outcome.err.rfind(message));
  }

  Words environment;  ///< arguments of env, between the launcher and each rank
  Scratch scratch;
  std::string config = scratch.write("study.toml", R"(
    run = { start = 2021-06-01, end = 2021-06-30, spin_up_years = 0 }
    synthetic.cells = 4
    dengue = { start = "naive", initial_prevalence = 1e-3 }
    [sweep]
    scenario.warming = [0, 1, 2]
    vaccination.doses_per_year = [0, 1e6]
    [sensitivity]
    samples = 8
    ranges.scenario.warming = [0, 2])");
};

TEST_F(TwoRanks, SweepGivesTheSameTableAndThenRefusesItsFolder) {
  expect_same_results({"sweep"}, 6, {"sweep.csv"});
  expect_one_refusal({"sweep"}, "already holds results");
}

TEST_F(TwoRanks, AFailureOnTheSecondRankIsReportedAsOnOne) {
  const std::string states = "sweep.run.initial_state=['" + scratch / "absent.nc" + "', '']";
  expect_same_results({"sweep", "--set", states}, 12, {"sweep.csv"});
}

TEST_F(TwoRanks, ARankWithOtherSettingsIsLeftOut) {
  const Outcome outcome = shared({"sweep"}, {"--set", "synthetic.seed=2"});
  EXPECT_THAT(outcome.err, HasSubstr("rank 1 takes no part"));
  EXPECT_EQ(outcome.out, alone({"sweep"}).out);
}

TEST_F(TwoRanks, VerifyGivesTheSameTables) {
  expect_same_results({"verify"}, 6, {"verify.csv", "verify_curves.csv"});
}

TEST_F(TwoRanks, SensitivityGivesTheSameTables) {
  expect_same_results({"sensitivity"}, 24, {"sensitivity.csv", "sensitivity_runs.csv"});
}

TEST_F(TwoRanks, RunDistributesYearsThatStartCold) {
  expect_same_results({"run", "--set", "run.continuous=false", "--years", "2021-11-01:2023-02-01"},
                      3, {"summary.csv", "timeseries.csv", "overview.csv"});
  for (const auto& entry : fs::directory_iterator(scratch / "one")) {
    EXPECT_TRUE(exists(scratch.path() / "two" / entry.path().filename())) << entry.path();
  }
}

TEST_F(TwoRanks, WorkThatCannotBeDividedIsRefused) {
  expect_one_refusal({"run"}, "run.continuous = false");
  expect_one_refusal({"host-vector"}, "start it without mpirun");
  EXPECT_FALSE(fs::exists(scratch / "two"));
}

TEST_F(TwoRanks, EndWhereNoMessageIsBuffered) {
  fs::copy_file(AEDESCAST_MOCKS "/libmock_mpi.so", scratch / "mock.so");
  environment = {"LD_PRELOAD=" + scratch / "mock.so"};
  expect_same_results({"sweep"}, 6, {"sweep.csv"});
}

TEST_F(TwoRanks, FindEachOtherUnderALauncherThatGivesNoCount) {
  environment = {"-u", "OMPI_COMM_WORLD_SIZE"};
  expect_same_results({"sweep"}, 6, {"sweep.csv"});
}

}  // namespace
}  // namespace aedescast::test
