#include "pipeline/run.h"

#include "core/fail.h"
#include "core/text.h"
#include "ingest/results/written_csv.h"
#include "ingest/results/year_files.h"
#include "output/result_folder.h"
#include "pipeline/folder/fingerprints.h"
#include "pipeline/folder/resume.h"
#include "pipeline/inputs.h"
#include "pipeline/presets.h"
#include "pipeline/result_names.h"

namespace aedescast::pipeline {
namespace {

/// The settings with the period fixed, so that they repeat the run even after the inputs have
/// grown.
std::string settings_record(const Simulation& simulation) {
  const Calendar calendar = simulation.domain().calendar;
  const auto fixed = [&](Day day, Day Period::*end) {
    const Date date = to_date(day, calendar);
    const bool whole_year = year_period(date.year, calendar).*end == day;
    return YearOrDate{date.year, whole_year ? std::nullopt : std::optional(date)};
  };
  Config config = simulation.config();
  config.run.start = fixed(simulation.period().first, &Period::first);
  config.run.end = fixed(simulation.period().last, &Period::last);
  return to_toml(config);
}

}  // namespace

void check_run_folder(const Config& config, const RunOptions& options) {
  const std::filesystem::path& folder = config.output.directory;
  if (options.resume && options.overwrite) {
    fail<ConfigError>("--resume keeps results and --overwrite replaces them; give only one");
  }
  output::refuse_existing_results(folder, {}, true);
  if (!options.resume && !options.overwrite) refuse_earlier_run(config);
  std::error_code absent;
  const std::filesystem::path& state = config.run.initial_state;
  for (const char* kind : {"state", "abundance"}) {
    for (const int year : ingest::years_in_folder(folder, kind)) {
      if (!std::filesystem::equivalent(state, folder / ingest::year_file_name(kind, year), absent))
        continue;
      fail<ConfigError>(
          "run.initial_state: {} is among the results that this run would replace; choose another "
          "--output, or drop the setting and pass --resume",
          state.string());
    }
  }
}

YearlyRun::YearlyRun(const Config& config, const RunOptions& options, Log& log)
    : config_(config),
      options_(options),
      log_(log),
      source_(open_source(config, log)),
      simulation_(config, source_, log),
      provenance_{options.command_line, source_.domain().files, settings_record(simulation_)} {
  note_changes_to_preset(config, log);
  const ingest::Domain& domain = source_.domain();
  log.note(fmt::format("run: {} to {} on {} land cells",
                       to_string(simulation_.period().first, domain.calendar),
                       to_string(simulation_.period().last, domain.calendar),
                       with_thousands(static_cast<double>(domain.land.size()))));
}

bool YearlyRun::take_folder() {
  committed_ = std::make_unique<CommittedYears>(config_, provenance_.settings, log_);
  // Another run may have finished here while the inputs were being checked.
  if (!options_.resume && !options_.overwrite) refuse_earlier_run(config_);
  std::optional<ResumePoint> point =
      options_.resume ? find_resume_point(simulation_, config_, source_, log_) : std::nullopt;
  if (!point) return false;
  const Date first = to_date(simulation_.period().first, simulation_.domain().calendar);
  committed_->keep_years(first.year, point->year);
  log_.note(fmt::format("resume: the results up to {} are finished and are kept", point->year));
  simulation_.continue_from(std::move(point->state), point->next_day);
  return true;
}

YearRows YearlyRun::compute_year() {
  YearRows rows = pipeline::compute_year(simulation_, provenance_, log_, days_);
  rows.fingerprint = fingerprint_row(simulation_, source_, rows.year);
  if (!options_.keep_days) days_.clear();
  return rows;
}

RunResult YearlyRun::result() const {
  return {ingest::read_written_csv(config_.output.directory / files::summary), days_};
}

RunResult run(const Config& config, const RunOptions& options, Log& log, const Progress& progress) {
  check_run_folder(config, options);
  YearlyRun years(config, options, log);
  Simulation& simulation = years.simulation();
  if (options.on_ready) options.on_ready(simulation);
  const Day last = simulation.period().last;
  if (years.take_folder()) {
    simulation.report_progress(progress, last + 1 - simulation.next_day());
  } else {
    simulation.report_progress(progress, simulation.spin_up_days() + simulation.period().days());
    simulation.start();
  }
  while (simulation.next_day() <= last) years.commit(years.compute_year());
  return years.result();
}

}  // namespace aedescast::pipeline
