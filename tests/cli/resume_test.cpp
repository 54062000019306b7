#include <chrono>
#include <csignal>
#include <thread>

#include "cli/synthetic_run.h"

namespace aedescast::test {
namespace {

using testing::HasSubstr;

class Resume : public SyntheticRun {
 protected:
  /// False if the file has not appeared within a minute.
  bool wait_for(const std::string& name) const {
    for (int tries = 0; tries < 120'000; ++tries) {
      if (std::filesystem::exists(scratch / name)) return true;
      std::this_thread::sleep_for(std::chrono::microseconds(500));
    }
    return false;
  }

  void expect_newest_files_whole(const std::string& folder, int from_year) const {
    for (const std::string& name : files_in(folder)) {
      const std::string path = scratch.path() / folder / name;
      if (name.ends_with(".csv")) {
        EXPECT_THAT(read_file(path), testing::EndsWith("\n"));
      } else if (name.ends_with(".nc") && std::stoi(name.substr(name.size() - 7)) >= from_year) {
        const char* variable = name.starts_with("dengue") ? "r0" : "adults";
        EXPECT_TRUE(netcdf_values(path, variable) ==
                    netcdf_values(scratch / ("whole/" + name), variable))
            << name;
      }
    }
  }
};

TEST_F(Resume, FortyYearsSurviveBeingKilledAgainAndAgain) {
  const Words forty{"--years", "2021:2060", "--set", "output.frequency=monthly", "--threads", "1"};
  must_run("whole", forty);
  int kills = 0;
  for (int year = 2021; year < 2058; year += 6) {
    Process process(Words{program_path()} + arguments("killed", forty + Words{"--resume"}));
    ASSERT_TRUE(
        wait_for(year == 2021 ? "killed" : "killed/abundance_" + std::to_string(year) + ".nc"));
    // The delay varies so that the signal falls on different parts of a year and of its saving.
    std::this_thread::sleep_for(std::chrono::microseconds(year % 7 * 1500));
    process.signal(SIGKILL);
    kills += process.wait().status == 128 + SIGKILL;
    expect_newest_files_whole("killed", year - 1);
  }
  EXPECT_GE(kills, 1);
  must_run("killed", forty + Words{"--resume"});
  expect_same_results("whole", "killed", 2060);
}

TEST_F(Resume, CtrlCLeavesOnlyFinishedYearsAndASecondRunIsKeptOut) {
  Process process(Words{program_path()} + arguments("out", {"--years", "2021:9000"}));
  ASSERT_TRUE(wait_for("out/state_2021.nc"));
  process.signal(SIGSTOP);
  const Outcome second = run_into("out", {"--overwrite"});
  EXPECT_EQ(second.status, 1);
  EXPECT_THAT(second.err, HasSubstr("another run is writing here"));

  process.signal(SIGINT);
  process.signal(SIGCONT);
  const Outcome first = process.wait();
  EXPECT_EQ(first.status, 1);
  EXPECT_THAT(first.err, HasSubstr("interrupted"));
  EXPECT_THAT(files_in("out"), testing::Each(testing::Not(testing::StartsWith("."))));
  EXPECT_EQ(files_in("out").size() % 3, 2U);
}

TEST_F(Resume, AWriteThatFailsCostsNoFinishedYear) {
  const Words finer{"--set", "synthetic.resolution=0.2"};
  must_run("whole", finer + Words{"--years", "2021:2022"});
  must_run("out", finer);
  const std::set<std::string> before = files_in("out");
  // A limit on the size of files fails a write as a full disk does: at the header, or among the
  // maps.
  for (const char* limit : {"--fsize=1000", "--fsize=300000"}) {
    for (const char* mode : {"--resume", "--overwrite"}) {
      const Outcome outcome =
          run_tool(Words{"prlimit", limit, program_path()} +
                   arguments("out", finer + Words{"--years", "2021:2022", mode, "--quiet"}));
      EXPECT_EQ(outcome.status, 1) << outcome.err;
      EXPECT_THAT(outcome.err, HasSubstr("cannot be written"));
      EXPECT_EQ(files_in("out"), before);
    }
  }
  must_run("out", finer + Words{"--years", "2021:2022", "--resume"});
  expect_same_results("whole", "out", 2022);
}

TEST_F(Resume, RedoesAYearThatWasCutShort) {
  must_run("whole", {"--years", "2021:2023"});
  for (const char* end : {"2021-06-30", "2022-03-05", "2022-03-05", "2023"}) {
    must_run("out", {"--resume", "--years", std::string("2021:") + end});
  }
  expect_same_results("whole", "out", 2023);
}

TEST_F(Resume, RefusesOtherSettingsAndAnEarlierEnd) {
  must_run("out", {"--years", "2021:2022"});
  const std::string summary = read_file(scratch / "out/summary.csv");
  for (const auto& [options, message] : std::vector<std::pair<Words, std::string>>{
           {{"--years", "2021:2023"}, "pass --resume"},
           {{"--resume", "--years", "2021:2023", "--warming", "1"},
            "scenario.warming was 0.0 and is now 1.0"},
           {{"--resume", "--years", "2021:2021"}, "already reaches 2022-12-31"},
           {{"--resume", "--years", "2020:2023"}, "began on 2021-01-01"},
           {{"--resume", "--set", "synthetic.resolution=0.25"}, "another grid"},
           {{"--overwrite", "--set", "run.initial_state=" + scratch / "out/state_2021.nc"},
            "would replace"}}) {
    const Outcome outcome = run_into("out", options);
    EXPECT_NE(outcome.status, 0);
    EXPECT_THAT(outcome.err, HasSubstr(message));
    EXPECT_EQ(read_file(scratch / "out/summary.csv"), summary);
  }
}

TEST_F(Resume, RefusesADamagedStateAndMapsWithoutAState) {
  must_run("out", {"--years", "2021:2022"});
  const Words later{"--resume", "--years", "2021:2023"};
  std::filesystem::remove(scratch / "out/dengue_2021.nc");
  EXPECT_THAT(run_into("out", {"--resume", "--years", "2021:2022"}).err,
              HasSubstr("dengue_2021.nc: is missing"));
  std::filesystem::resize_file(scratch / "out/state_2022.nc", 5000);
  EXPECT_THAT(run_into("out", later).err, HasSubstr("state_2022.nc: this state file is damaged"));
  std::filesystem::remove(scratch / "out/state_2022.nc");
  std::filesystem::remove(scratch / "out/state_2021.nc");
  EXPECT_THAT(run_into("out", later).err, HasSubstr("its state files are gone"));
}

TEST_F(Resume, OverwriteLeavesNoYearOfTheEarlierRunButKeepsOtherFiles) {
  must_run("out", {"--years", "2020:2022"});
  must_run("whole");
  scratch.write("out/notes.txt", "mine");
  scratch.write("whole/notes.txt", "mine");
  must_run("out", {"--overwrite"});
  expect_same_results("whole", "out", 2021);
}

}  // namespace
}  // namespace aedescast::test
