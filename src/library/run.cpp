#include "aedescast/pipeline/run.h"

#include "configuration_contents.h"
#include "ingest/results/written_csv.h"
#include "pipeline/inputs.h"
#include "pipeline/result_names.h"
#include "pipeline/run.h"

namespace aedescast {
namespace {

Progress without_labels(const OnProgress& on_progress) {
  if (!on_progress) return {};
  return [&on_progress](double fraction, const std::string& /*label*/) { on_progress(fraction); };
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
  const pipeline::Config config = pipeline::read_config(configuration.contents().document);
  const pipeline::RunOptions options{existing == IfResultsExist::resume,
                                     existing == IfResultsExist::overwrite,
                                     "aedescast::run_to_folder"};
  Log log;
  const Table summary = run(config, options, log, without_labels(on_progress)).summary;
  return results_from(
      summary, ingest::read_written_csv(config.output.directory / pipeline::files::overview), log);
}

Results run_in_memory(const Configuration& configuration, const OnProgress& on_progress) {
  const pipeline::Config config = pipeline::read_config(configuration.contents().document);
  Log log;
  const std::vector<pipeline::DayTotals> days =
      simulate(config, *open_source(config, log), log, without_labels(on_progress));
  Table overview{pipeline::overview_columns(), {}};
  for (const pipeline::DayTotals& day : days) overview.rows.push_back(overview_row(day));
  return results_from(pipeline::summary_by_year(days), overview, log);
}

}  // namespace aedescast
