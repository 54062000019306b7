#include <cerrno>

#include "cli/synthetic_run.h"

namespace aedescast::test {
namespace {

using testing::HasSubstr;

/// The sample's NetCDF-4 inputs, for a few days.
class FileSystems : public SyntheticRun {
 protected:
  FileSystems() { config = source_path("config/sample.toml"); }

  Outcome run_under(const Words& wrapper, const Words& options = {}) const {
    return run_tool(wrapper + Words{program_path()} +
                    arguments("out", options + Words{"--years", "2021:2021-01-03", "--set",
                                                     "run.spin_up_years=0"}));
  }

  Outcome run_with_errno(int number, const Words& options = {}) const {
    return run_under(
        {"env", "LD_PRELOAD=" AEDESCAST_MOCKS "/libmock_file_system.so",
         "ASAN_OPTIONS=verify_asan_link_order=0", "MOCK_ERRNO=" + std::to_string(number)},
        options);
  }
};

TEST_F(FileSystems, NeedNeitherLocksNorReservations) {
  constexpr int not_supported_in_the_kernel = 524;
  for (const auto& [number, mode] : {std::pair{ENOLCK, "--resume"},
                                     {EOPNOTSUPP, "--overwrite"},
                                     {not_supported_in_the_kernel, "--overwrite"},
                                     {ENOSYS, "--resume"}}) {
    const Outcome outcome = run_with_errno(number, {mode});
    EXPECT_EQ(outcome.status, 0) << outcome.err;
    EXPECT_THAT(outcome.err, HasSubstr("this file system has no locks"));
  }
}

TEST_F(FileSystems, AReservationThatMeetsAQuotaStopsTheRun) {
  const Outcome outcome = run_with_errno(EDQUOT);
  EXPECT_EQ(outcome.status, 1);
  EXPECT_THAT(outcome.err, HasSubstr("cannot be written"));
}

TEST_F(FileSystems, AnInputThatAnotherProgramHoldsIsRead) {
  const std::string held = scratch / "t2m.nc";
  std::filesystem::copy_file(source_path("data/sample/t2m_2021.nc"), held);
  const Outcome outcome = run_under({"flock", "--exclusive", held}, {"--temperature", held});
  EXPECT_EQ(outcome.status, 0) << outcome.err;
}

}  // namespace
}  // namespace aedescast::test
