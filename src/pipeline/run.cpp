#include "pipeline/run.h"

#include "core/fail.h"
#include "core/text.h"
#include "output/result_folder.h"
#include "pipeline/folder/ledger.h"
#include "pipeline/folder/resume.h"
#include "pipeline/inputs.h"

namespace aedescast::pipeline {
namespace {

void check_options(const Config& config, const RunOptions& options) {
  const std::filesystem::path& folder = config.output.directory;
  if (options.resume && options.overwrite) {
    fail<ConfigError>("--resume keeps results and --overwrite replaces them; give only one");
  }
  output::refuse_existing_results(folder, {}, true);
  if (!options.resume && !options.overwrite) refuse_earlier_run(config);
  std::error_code absent;
  const std::filesystem::path& state = config.run.initial_state;
  for (const char* kind : {"state", "abundance"}) {
    for (const int year : years_in_folder(folder, kind)) {
      if (!std::filesystem::equivalent(state, folder / year_file_name(kind, year), absent))
        continue;
      fail<ConfigError>(
          "run.initial_state: {} is among the results that this run would replace; choose another "
          "--output, or drop the setting and pass --resume",
          state.string());
    }
  }
}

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

/// Brings the simulation to the first day that the folder lacks.
void start_or_resume(Simulation& simulation, Ledger& ledger, bool resume, Log& log,
                     const Progress& progress) {
  const Period period = simulation.period();
  std::optional<ResumePoint> point = resume ? find_resume_point(simulation) : std::nullopt;
  if (!point) {
    simulation.report_progress(progress, simulation.spin_up_days() + period.days());
    return simulation.start();
  }
  ledger.keep_years(to_date(period.first, simulation.domain().calendar).year, point->year);
  log.note(fmt::format("resume: the results up to {} are finished and are kept", point->year));
  simulation.report_progress(progress, period.last + 1 - point->next_day);
  simulation.continue_from(std::move(point->state), point->next_day);
}

}  // namespace

RunResult run(const Config& config, const RunOptions& options, Log& log, const Progress& progress) {
  check_options(config, options);
  const std::unique_ptr<ingest::Source> source = open_source(config, log);
  Simulation simulation(config, *source, log);
  const ingest::Domain& domain = source->domain();
  log.note(fmt::format("run: {} to {} on {} land cells",
                       to_string(simulation.period().first, domain.calendar),
                       to_string(simulation.period().last, domain.calendar),
                       with_thousands(static_cast<double>(domain.land.size()))));

  const output::Provenance provenance{options.command_line, domain.files,
                                      settings_record(simulation)};
  Ledger ledger(config, provenance.settings, log);
  // Another run may have finished here while the inputs were being checked.
  if (!options.resume && !options.overwrite) refuse_earlier_run(config);
  start_or_resume(simulation, ledger, options.resume, log, progress);

  RunResult result;
  while (simulation.next_day() <= simulation.period().last) {
    ledger.commit(compute_year(simulation, provenance, log, result.days));
  }
  result.summary = output::read_written_csv(config.output.directory / "summary.csv");
  return result;
}

}  // namespace aedescast::pipeline
