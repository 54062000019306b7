#pragma once

#include "core/table.h"
#include "ingest/results/written_csv.h"
#include "support/program.h"

namespace aedescast::test {

/// Runs one of the companion commands into a scratch folder.
class CompanionCommand : public testing::Test {
 protected:
  explicit CompanionCommand(std::string name) : name_(std::move(name)) {}

  Outcome attempt(const Words& arguments) const {
    return run_aedescast(Words{name_, "--output", scratch / "out", "--overwrite"} + arguments);
  }

  Outcome run(const Words& arguments) const {
    Outcome outcome = attempt(arguments);
    EXPECT_EQ(outcome.status, 0) << outcome.err;
    return outcome;
  }

  void expect_refusal(const Words& arguments, int status, const std::string& message) const {
    const Outcome outcome = attempt(arguments);
    EXPECT_EQ(outcome.status, status) << outcome.err;
    EXPECT_THAT(outcome.err, testing::HasSubstr(message));
  }

  std::string text(const std::string& file) const { return read_file(scratch / ("out/" + file)); }
  Table table(const std::string& file) const {
    return ingest::read_written_csv(scratch / ("out/" + file));
  }

  void expect_record_to_repeat_the_run() const {
    const std::string series = text("timeseries.csv");
    const std::string record = text("run.toml");
    std::filesystem::remove(scratch / "out/timeseries.csv");
    run({scratch / "out/run.toml"});
    EXPECT_EQ(text("timeseries.csv"), series);
    EXPECT_EQ(text("run.toml"), record);
  }

  std::string report() const {
    const Outcome outcome = run_aedescast({"report", scratch / "out"});
    EXPECT_EQ(outcome.status, 0) << outcome.err;
    return text("report.html");
  }

  Scratch scratch;

 private:
  std::string name_;
};

}  // namespace aedescast::test
