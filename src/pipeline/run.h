#pragma once

#include <memory>
#include <string>

#include "core/log.h"
#include "core/table.h"
#include "ingest/fingerprinted_source.h"
#include "pipeline/folder/committed_years.h"

namespace aedescast::pipeline {

struct RunOptions {
  bool resume = false;            ///< go on from the finished years or runs in the folder
  bool overwrite = false;         ///< replace the results in it
  std::string command_line = {};  ///< for the record in the outputs
  bool keep_days = false;         ///< for `RunResult::days`, whose memory grows with the run
  /// Called once the inputs are open, before the folder is touched. It may throw to refuse the run.
  std::function<void(const Simulation&)> on_ready = {};
};

struct RunResult {
  Table summary;                ///< as in summary.csv
  std::vector<DayTotals> days;  ///< with `keep_days`, those that this call computed
};

/// Throws ConfigError if the options do not allow a run into the output folder.
void check_run_folder(const Config& config, const RunOptions& options);

/// The steps of `run`, for a caller that has the years computed in several processes.
/// The arguments must outlive it.
class YearlyRun {
 public:
  /// Opens and checks the inputs, but leaves the folder alone.
  YearlyRun(const Config& config, const RunOptions& options, Log& log);

  /// Locks the folder. Returns true if it resumes, with the simulation brought to the first day
  /// that the folder lacks. One process calls this, and then commits every year.
  bool take_folder();

  Simulation& simulation() { return simulation_; }

  /// From the simulation's next day to the end of that year. Any process may call it.
  YearRows compute_year();

  /// Years come in order.
  void commit(const YearRows& rows) { committed_->commit(rows); }

  /// The days are those that this process computed.
  RunResult result() const;

 private:
  const Config& config_;
  const RunOptions& options_;
  Log& log_;
  ingest::FingerprintedSource source_;
  Simulation simulation_;
  output::Provenance provenance_;
  std::unique_ptr<CommittedYears> committed_;
  std::vector<DayTotals> days_;
};

/// Runs a configuration into its output folder, a year at a time.
RunResult run(const Config& config, const RunOptions& options, Log& log,
              const Progress& progress = {});

}  // namespace aedescast::pipeline
