#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <vector>

#include "ingest/source.h"
#include "pipeline/run.h"
#include "study/batch/journal.h"
#include "study/workers/jobs.h"

namespace aedescast::study {

/// The runs of a study that sums each one up in a row, and the folder that they go to.
struct Batch {
  std::string name;  ///< of the command; it starts the names of the files
  std::filesystem::path folder;
  std::vector<std::string> results;       ///< what the study writes there afterwards
  std::string record;                     ///< the contents of `<name>_settings.toml`
  std::vector<Fingerprint> fingerprints;  ///< one a run
  std::function<pipeline::Config(std::size_t)> config_of;
  /// Runs that read different inputs. The study is refused if none of them can.
  std::vector<std::size_t> samples_of_inputs = {0};
  /// Does one run, and returns the columns of summary.csv. Unset: in memory.
  decltype(Jobs::work) work = {};
  /// Called on the leader before the first run, where an earlier study is overwritten.
  std::function<void()> clear_folder = {};
  /// Sees each outcome as it arrives, and may throw to stop the study.
  std::function<void(std::size_t, const Outcome&)> inspect = {};
};

/// Returns an outcome for each run on the leader, and none on a follower. Everything that can be
/// refused is refused before the folder is touched.
std::vector<Outcome> run_batch(const Batch& batch, const pipeline::RunOptions& options, Log& log,
                               const Progress& progress);

/// The place of a column among an outcome's values.
std::optional<std::size_t> summary_index(std::string_view column);

/// Checks a run against its inputs, and says how many such runs to have in hand at once. A large
/// grid keeps several threads busy by itself, so memory is not spent on a copy for each.
std::size_t runs_at_once(const pipeline::Config& config, ingest::Source& source, Log& log);

}  // namespace aedescast::study
