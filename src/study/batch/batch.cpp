#include "study/batch/batch.h"

#include <algorithm>
#include <set>

#include "core/fail.h"
#include "core/parallel.h"
#include "output/folder_lock.h"
#include "output/result_folder.h"
#include "output/staged_file.h"
#include "pipeline/shared_inputs.h"
#include "pipeline/simulation.h"
#include "study/workers/ranks.h"

namespace aedescast::study {
namespace {

std::string journal_name(const Batch& batch) { return batch.name + ".journal"; }
std::string record_name(const Batch& batch) { return batch.name + "_settings.toml"; }

/// Refuses a folder whose results would be lost, and returns the runs to keep.
FinishedRuns runs_to_keep(const Batch& batch, const pipeline::RunOptions& options) {
  if (options.resume && options.overwrite) {
    fail<ConfigError>("--resume keeps results and --overwrite replaces them; give one of the two");
  }
  const std::filesystem::path journal = batch.folder / journal_name(batch);
  std::error_code unreadable;
  const bool begun = std::filesystem::exists(journal, unreadable);
  if (begun && !options.resume && !options.overwrite) {
    fail<ConfigError>(
        "{}: already holds results ({}); pass --resume to go on from them or --overwrite to "
        "replace them, or choose another folder with --output",
        batch.folder.string(), journal_name(batch));
  }
  if (!begun || options.overwrite) {
    std::vector<std::string> names = batch.results;
    names.push_back(record_name(batch));
    output::refuse_existing_results(batch.folder, names, options.overwrite);
    return {};
  }
  FinishedRuns finished = read_journal(journal);
  const std::set wanted(batch.fingerprints.begin(), batch.fingerprints.end());
  const auto foreign = std::count_if(finished.begin(), finished.end(),
                                     [&](const auto& run) { return !wanted.contains(run.first); });
  if (foreign > 0) {
    fail<ConfigError>(
        "{}: {} of its {} finished runs have other settings or another version of aedescast; "
        "compare with {}, or pass --overwrite to start again",
        batch.folder.string(), foreign, finished.size(), record_name(batch));
  }
  return finished;
}

/// Runs in memory, on inputs that are known to serve at least one of them.
class BatchRunner {
 public:
  BatchRunner(const Batch& batch, Log& log) : batch_(batch) {
    std::optional<Failure> first_failure;
    for (const std::size_t run : batch.samples_of_inputs) {
      try {
        const pipeline::Config config = batch.config_of(run);
        inputs_ = std::make_unique<pipeline::SharedInputs>(config);
        log.repeat(inputs_->lines());
        at_once_ = runs_at_once(config, *inputs_->open(config, log), log);
        return;
      } catch (const Error& error) {
        if (!first_failure) first_failure = failure_from(error);
      }
    }
    first_failure.value_or(Failure{}).raise();
  }

  std::size_t at_once() const { return at_once_; }

  Outcome run(std::size_t number, Log& log, const Progress& progress) const {
    const pipeline::Config config = batch_.config_of(number);
    const auto days = pipeline::simulate(config, *inputs_->open(config, log), log, progress);
    log.repeat(inputs_->lines());
    return {summarise(days)};
  }

 private:
  const Batch& batch_;
  std::unique_ptr<pipeline::SharedInputs> inputs_;
  std::size_t at_once_ = 1;
};

/// Tables of an earlier study must not stand beside the settings of this one.
void replace_record(const Batch& batch) {
  for (const std::string& name : batch.results) {
    if (is_regular_file(batch.folder / name)) std::filesystem::remove(batch.folder / name);
  }
  output::write_file(batch.folder / record_name(batch), batch.record);
}

/// Earlier tables and their settings stay until every run of this study is done.
Journal prepare_folder(const Batch& batch, const FinishedRuns& kept, bool overwrite) {
  const std::filesystem::path path = batch.folder / journal_name(batch);
  const bool replaces_a_study = overwrite && std::filesystem::exists(path);
  Journal journal(path, kept);
  if (replaces_a_study && batch.clear_folder) batch.clear_folder();
  const auto stands = [&](const std::string& name) { return is_regular_file(batch.folder / name); };
  if (std::none_of(batch.results.begin(), batch.results.end(), stands)) replace_record(batch);
  return journal;
}

}  // namespace

std::vector<Outcome> run_batch(const Batch& batch, const pipeline::RunOptions& options, Log& log,
                               const Progress& progress) {
  std::optional<output::FolderLock> lock;
  FinishedRuns kept;
  if (is_leader()) {
    output::refuse_existing_results(batch.folder, {}, true);
    lock.emplace(batch.folder, log);
    kept = runs_to_keep(batch, options);
  }
  const BatchRunner runner(batch, log);
  Jobs jobs{{}, batch.work, {}, runner.at_once()};
  jobs.settings = batch.record;
  if (!jobs.work) jobs.work = std::bind_front(&BatchRunner::run, &runner);
  if (!is_leader()) {
    distribute(jobs, log, progress);
    return {};
  }

  std::vector<Outcome> outcomes(batch.fingerprints.size());
  for (std::size_t run = 0; run < outcomes.size(); ++run) {
    const auto found = kept.find(batch.fingerprints[run]);
    if (found == kept.end()) {
      jobs.numbers.push_back(run);
    } else {
      outcomes[run].values = found->second;
    }
  }
  if (options.resume) {
    log.note(fmt::format("{} of {} runs are done already", outcomes.size() - jobs.numbers.size(),
                         outcomes.size()));
  }
  Journal journal = prepare_folder(batch, kept, options.overwrite);
  jobs.collect = [&](std::size_t run, Outcome outcome) {
    if (batch.inspect) batch.inspect(run, outcome);
    if (!outcome.failure) journal.add(batch.fingerprints[run], outcome.values);
    outcomes[run] = {.values = std::move(outcome.values), .failure = std::move(outcome.failure)};
  };
  distribute(jobs, log, progress);
  replace_record(batch);
  log.note("results: " + batch.folder.string());
  return outcomes;
}

std::optional<std::size_t> summary_index(std::string_view column) {
  return Table{pipeline::summary_columns(), {}}.find(column);
}

std::size_t runs_at_once(const pipeline::Config& config, ingest::Source& source, Log& log) {
  const pipeline::Simulation simulation(config, source, log);
  constexpr std::size_t cells_for_a_thread = 32 * block_cells;
  const std::size_t threads_for_a_run =
      std::max<std::size_t>(1, simulation.domain().land.size() / cells_for_a_thread);
  return (static_cast<std::size_t>(thread_count()) + threads_for_a_run - 1) / threads_for_a_run;
}

}  // namespace aedescast::study
