#include "study/sweep/sweep.h"

#include <algorithm>
#include <map>
#include <set>

#include "aedescast/core/version.h"
#include "core/fail.h"
#include "core/settings/table.h"
#include "core/statistics.h"
#include "pipeline/run.h"
#include "pipeline/totals.h"
#include "study/batch/variant.h"
#include "study/result_names.h"
#include "study/settings.h"
#include "study/sweep/axes.h"

namespace aedescast::study {
namespace {

namespace fs = std::filesystem;

/// What is known of a run before it starts.
struct PlannedRun {
  Fingerprint settings = 0;
  Fingerprint inputs = 0;
  Fingerprint but_for_vaccine = 0;
  bool vaccinates = false;
};

class Sweep {
 public:
  explicit Sweep(const Document& document)
      : document_(document),
        settings_(read_settings<SweepSettings>(document)),
        axes_(read_axes(document, settings_.axes)),
        runs_(count_runs(axes_, settings_.max_runs)) {
    for (const SweepAxis& axis : axes_) names_.push_back(axis.name);
    refuse_clash_of_columns();
    for (std::size_t run = 0; run < runs_.size(); ++run) runs_[run] = plan(run);
    folder_ = config_of(0).output.directory;
  }

  Batch batch(const pipeline::RunOptions& options, Log& log) const {
    Batch batch{"sweep",
                folder_,
                {files::sweep},
                settings_record(document_, as_settings(axes_)),
                {},
                [this](std::size_t run) { return config_of(run); },
                {}};
    std::set<Fingerprint> inputs;
    for (std::size_t run = 0; run < runs_.size(); ++run) {
      batch.fingerprints.push_back(runs_[run].settings);
      if (inputs.insert(runs_[run].inputs).second) batch.samples_of_inputs.push_back(run);
    }
    batch.clear_folder = [this] { remove_old_maps(); };
    batch.inspect = [this, &log](std::size_t run, const Outcome& outcome) {
      if (outcome.failure) log.warn(name(run) + " failed: " + outcome.failure->message);
    };
    if (!settings_.keep_maps) return batch;
    batch.results.emplace_back("runs");
    batch.work = [this, &options](std::size_t run, Log& run_log, const Progress& progress) {
      pipeline::Config config = config_of(run);
      config.output.directory = folder_ / maps_folder(run);
      const pipeline::RunOptions replace{
          .overwrite = true, .command_line = options.command_line, .keep_days = true};
      return Outcome{summarise(pipeline::run(config, replace, run_log, progress).days)};
    };
    return batch;
  }

  SweepResult result(const std::vector<Outcome>& outcomes) const {
    SweepResult result{{names_, {}}, axes_.size()};
    for (const std::string& column : result_columns()) result.table.columns.push_back(column);
    const std::vector<double> averted = infections_averted(outcomes);
    std::vector<std::size_t> failed;
    for (std::size_t run = 0; run < runs_.size(); ++run) {
      const Outcome& outcome = outcomes[run];
      if (outcome.failure) failed.push_back(run);
      std::vector<Cell> row = combination(axes_, run).labels;
      row.insert(row.end(), outcome.values.begin(), outcome.values.end());
      row.resize(axes_.size() + pipeline::summary_columns().size(), no_value);
      row.insert(row.end(), {averted[run], static_cast<double>(run + 1),
                             outcome.failure.value_or(Failure{}).message});
      result.table.rows.push_back(std::move(row));
    }
    if (failed.empty()) return result;
    Failure failure = outcomes[failed.front()].failure.value_or(Failure{});
    failure.message = fmt::format(
        "{} of {} runs failed; the others are in {}, and --resume tries these again\n{}: {}",
        failed.size(), runs_.size(), (folder_ / files::sweep).string(), name(failed.front()),
        failure.message);
    result.failure = failure;
    return result;
  }

 private:
  static std::vector<std::string> result_columns() {
    std::vector<std::string> columns = pipeline::summary_columns();
    columns.insert(columns.end(), {columns::infections_averted, "run", "error"});
    return columns;
  }

  static fs::path maps_folder(std::size_t run) { return fmt::format("runs/run_{:04}", run + 1); }

  void refuse_clash_of_columns() const {
    for (const std::string& column : result_columns()) {
      if (std::find(names_.begin(), names_.end(), column) == names_.end()) continue;
      fail<ConfigError>("sweep.{0}: sweep.csv has a column {0} already; rename these groups",
                        column);
    }
  }

  std::string name(std::size_t run) const {
    return fmt::format("run {} ({})", run + 1, name_run(names_, combination(axes_, run).labels));
  }

  pipeline::Config config_of(std::size_t run) const {
    try {
      return pipeline::vary(document_, combination(axes_, run).changes);
    } catch (const ConfigError& error) {
      fail<ConfigError>("{}: {}", name(run), error.what());
    }
  }

  PlannedRun plan(std::size_t run) const {
    pipeline::Config config = config_of(run);
    SettingsTable table;
    describe(table, config);
    const std::string maps = settings_.keep_maps ? maps_folder(run).string() : "";
    const std::string all = to_toml(table, {settings_.keep_maps ? "output.directory" : "output"});
    return {fingerprint(fmt::format("{}\n{}\n{}", version_number(), maps, all)),
            fingerprint(to_toml(table, {"scenario", "mobility", "vaccination", "output"})),
            fingerprint(to_toml(table, {"vaccination", "output"})),
            config.vaccination.doses_per_year > 0};
  }

  std::vector<double> infections_averted(const std::vector<Outcome>& outcomes) const {
    const std::size_t column = summary_index("infections").value_or(0);
    std::map<Fingerprint, double> without_vaccine;
    for (std::size_t run = 0; run < runs_.size(); ++run) {
      if (runs_[run].vaccinates || outcomes[run].failure) continue;
      without_vaccine.emplace(runs_[run].but_for_vaccine, outcomes[run].values[column]);
    }
    std::vector<double> averted(runs_.size(), no_value);
    for (std::size_t run = 0; run < runs_.size(); ++run) {
      const auto match = without_vaccine.find(runs_[run].but_for_vaccine);
      if (match == without_vaccine.end() || outcomes[run].failure) continue;
      averted[run] = match->second - outcomes[run].values[column];
    }
    return averted;
  }

  /// Maps of an earlier sweep would pass for those of this one's rows.
  void remove_old_maps() const {
    std::error_code absent;
    std::vector<fs::path> old;
    for (const auto& entry : fs::directory_iterator(folder_ / "runs", absent)) {
      const std::string folder = entry.path().filename().string();
      if (folder.size() >= 8 && folder.starts_with("run_") &&
          folder.find_first_not_of("0123456789", 4) == std::string::npos) {
        old.push_back(entry.path());
      }
    }
    for (const fs::path& path : old) fs::remove_all(path);
  }

  const Document& document_;
  SweepSettings settings_;
  std::vector<SweepAxis> axes_;
  std::vector<PlannedRun> runs_;
  std::vector<std::string> names_;
  fs::path folder_;
};

}  // namespace

SweepResult sweep(const Document& document, const pipeline::RunOptions& options, Log& log,
                  const Progress& progress) {
  const Sweep plan(document);
  const Batch batch = plan.batch(options, log);
  const std::vector<Outcome> outcomes = run_batch(batch, options, log, progress);
  if (outcomes.empty()) return {};
  SweepResult result = plan.result(outcomes);
  output::write_csv(batch.folder / files::sweep, result.table);
  return result;
}

}  // namespace aedescast::study
