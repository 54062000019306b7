#include "aedescast/pipeline/run.h"

#include "ingest/results/run_arrays.h"
#include "ingest/results/written_csv.h"
#include "job.h"
#include "pipeline/inputs.h"
#include "pipeline/result_names.h"
#include "pipeline/run.h"

namespace aedescast {
namespace {

/// Counts the yearly maps at the most that there can be.
std::size_t map_bytes(const pipeline::Simulation& simulation) {
  const pipeline::OutputSettings& output = simulation.config().output;
  const Calendar calendar = simulation.domain().calendar;
  const std::size_t yearly_maps = output.establishment ? 5 : 2;
  std::size_t maps = 1;
  for (const Period year : time_steps(simulation.period(), Frequency::yearly, calendar)) {
    maps +=
        yearly_maps + output.variables.size() * time_steps(year, output.frequency, calendar).size();
  }
  return maps * simulation.domain().land.grid().size() * sizeof(float);
}

/// Returns the summary.
Table run_job(library::Job& job, const JobOptions& options) {
  pipeline::RunOptions plan{options.existing == IfResultsExist::resume,
                            options.existing == IfResultsExist::overwrite, options.history};
  plan.on_ready = [&](const pipeline::Simulation& simulation) {
    if (options.on_map_bytes) options.on_map_bytes(map_bytes(simulation));
  };
  return run(job.config, plan, job.log, job.progress).summary;
}

Results results_from(const Table& summary, const Table& overview, const Log& log) {
  Results results;
  for (const std::string& column : summary.columns)
    results.yearly[column] = summary.numbers(column);
  for (const std::string& column : overview.columns) {
    if (column != "date") results.daily[column] = overview.numbers(column);
  }
  results.dates = overview.texts("date");
  for (const Log::Line& line : log.lines()) {
    if (line.level == Log::Level::warning) results.warnings.push_back(line.text);
  }
  return results;
}

}  // namespace

Results run_to_folder(const Configuration& configuration, IfResultsExist existing,
                      const OnProgress& on_progress) {
  const JobOptions options{
      .existing = existing, .history = "aedescast::run_to_folder", .on_progress = on_progress};
  library::Job job(configuration, options);
  const Table summary = run_job(job, options);
  const std::filesystem::path overview = job.config.output.directory / pipeline::files::overview;
  return results_from(summary, ingest::read_written_csv(overview), job.log);
}

Results run_in_memory(const Configuration& configuration, const OnProgress& on_progress) {
  const JobOptions options{.on_progress = on_progress};
  library::Job job(configuration, options);
  const std::vector<pipeline::DayTotals> days =
      simulate(job.config, *open_source(job.config, job.log), job.log, job.progress);
  Table overview{pipeline::overview_columns(), {}};
  for (const pipeline::DayTotals& day : days) overview.rows.push_back(overview_row(day));
  return results_from(pipeline::summary_by_year(days), overview, job.log);
}

ArrayGroup run_to_maps(const Configuration& configuration, const JobOptions& options) {
  library::Job job(configuration, options);
  run_job(job, options);
  return open_maps(job.config.output.directory);
}

ArrayGroup open_maps(const std::filesystem::path& path) {
  if (is_regular_file(path)) return ingest::arrays_in_file(absolute(path));
  return ingest::run_arrays(ingest::RunFolder(path, pipeline::all_variables()));
}

}  // namespace aedescast
