#include "companion_support.h"

namespace aedescast::test {
namespace {

using testing::HasSubstr;

class HostVectorCommand : public CompanionCommand {
 protected:
  HostVectorCommand() : CompanionCommand("host-vector") {}

  double at_end(const std::string& compartment) const {
    return table("timeseries.csv").numbers(compartment).back();
  }
};

TEST_F(HostVectorCommand, RunsTheDefaultsWithoutAConfiguration) {
  const Outcome outcome = run({});
  EXPECT_THAT(outcome.out, testing::ContainsRegex("compartment +minimum +maximum +end +end_share"));
  EXPECT_THAT(outcome.out, testing::ContainsRegex("Rh +0 +1001 +1001 +1\n"));
  EXPECT_THAT(text("timeseries.csv"),
              testing::StartsWith("month,Sh,Ih,Rh,Sv,Iv\n0,1000,1,0,1000,1\n0.1,"));
  EXPECT_EQ(at_end("month"), 60);
  EXPECT_NEAR(at_end("Iv"), 59.01, 0.01);
}

TEST_F(HostVectorCommand, RunsTheExampleAndRepeatsIt) {
  run({source_path("config/host-vector.toml")});
  EXPECT_NEAR(at_end("Ih"), 155.95, 0.01);
  expect_record_to_repeat_the_run();
}

TEST_F(HostVectorCommand, TakesCelsiusUnderKeysOfItsOwn) {
  const std::string file = scratch.write("a.toml", "[host_vector]\ntemperature_f = 80\n");
  run({file, "--set", "host_vector.temperature_c=10"});
  EXPECT_NEAR(at_end("Sh"), 964.05, 0.01);
  EXPECT_THAT(text("run.toml"), HasSubstr("temperature_f = 50"));
  run({"--set", "host_vector.optimum_c=10"});
  EXPECT_NEAR(at_end("Sh"), 964.05, 0.01);

  expect_refusal(
      {scratch.write("b.toml", "[host_vector]\ntemperature_f = 80\ntemperature_c = 20\n")}, 2,
      "both set");
  expect_refusal({"--set", "host_vector.temperature_c=80"}, 2, "from -90 to 60");
}

TEST_F(HostVectorCommand, AConstantSeriesGivesThePublishedResult) {
  run({"--set", "host_vector.temperature_file=" +
                    scratch.write("t.csv", "month;temp (°C)\n0;10,0\n30;10,0\n")});
  EXPECT_NEAR(at_end("Sh"), 964.05, 0.01);
  expect_record_to_repeat_the_run();
}

TEST_F(HostVectorCommand, RepeatsAShortSeriesOnlyIfAsked) {
  const Words seasons{
      "--set", "host_vector.temperature_file=" + source_path("config/host-vector-seasons.csv"),
      "--set", "host_vector.infected_hosts=0",
      "--set", "host_vector.infected_vectors=0"};
  expect_refusal(seasons, 3, "covers 12 of the 60 months");
  run(seasons + Words{"--set", "host_vector.temperature_repeats=true"});
  const std::vector<double> vectors = table("timeseries.csv").numbers("Sv");
  EXPECT_NEAR(vectors[480], vectors[600], 0.01);
  EXPECT_GT(vectors[540], 3 * vectors[480]);
}

TEST_F(HostVectorCommand, KeepsEarlierResultsAndItsOwnInput) {
  run({});
  const std::string before = text("timeseries.csv");
  const Outcome again =
      run_aedescast({"host-vector", "--output", scratch / "out", "--set", "host_vector.months=1"});
  EXPECT_EQ(again.status, 2);
  EXPECT_THAT(again.err, HasSubstr("--overwrite"));
  expect_refusal({"--set", "host_vector.temperature_file=" + scratch / "out/timeseries.csv"}, 2,
                 "this input would be replaced");
  scratch.write("out/abundance_2024.nc", "");
  expect_refusal({"--set", "host_vector.months=1"}, 2, "holds a gridded run");
  EXPECT_EQ(text("timeseries.csv"), before);
}

TEST_F(HostVectorCommand, RefusesBadSettings) {
  expect_refusal({"--set", "host_vector.vector_birth=5"}, 2,
                 "did you mean host_vector.vector_births");
  expect_refusal({"--set", "host_vector.waning=-1"}, 2, "host_vector.waning = -1");
  expect_refusal({"--set", "host_vector.months=12000", "--set", "host_vector.step_months=0.001"}, 2,
                 "raise host_vector.step_months");
  EXPECT_FALSE(std::filesystem::exists(scratch / "out"));
}

TEST_F(HostVectorCommand, HasASectionInTheReport) {
  run({});
  EXPECT_THAT(report(),
              testing::AllOf(HasSubstr("Host–vector model"), HasSubstr("<svg"), HasSubstr("183")));
}

}  // namespace
}  // namespace aedescast::test
