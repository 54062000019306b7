#include "forecast/score/score.h"

#include <fmt/format.h>

#include <utility>

#include "brief_table.h"
#include "core/fail.h"
#include "forecast/result_names.h"
#include "forecast/score/presence.h"
#include "observation_options.h"

namespace aedescast::cli {
namespace {

/// Without the operand, and with the run's folder for the results unless another is named.
Invocation on_finished_run(Invocation invocation) {
  const std::string folder = std::exchange(invocation.operand, "");
  const Document document = invocation.settings();
  for (const Assignment& one : document.assignments) {
    if (is_under(one.key, "presence") || is_under(one.key, "score") ||
        one.key == "output.directory")
      continue;
    fail<ConfigError>(
        "{}: {} cannot change a finished run; give {}/run.toml in place of the folder", one.origin,
        one.key, folder);
  }
  if (document.find("output.directory") == nullptr) invocation.values["--output"] = {folder};
  return invocation;
}

void score_presence(const Invocation& invocation, bool of_finished_run) {
  const ForecastJob job =
      prepare_forecast_job(of_finished_run ? on_finished_run(invocation) : invocation,
                           {forecast::files::presence_score});
  Log& log = invocation.log;
  const auto records =
      forecast::load_presence(read_settings<forecast::PresenceSettings>(job.document), log);
  const forecast::ScoreSettings& when = job.settings.score;
  const Table scores = forecast::score_presence(
      of_finished_run ? forecast::maps_of_run(invocation.operand, when, log)
                      : forecast::maps_of_simulation(job.config, when, log, invocation.progress),
      records, log);
  output::write_csv(job.file(forecast::files::presence_score), scores);
  print_in_brief(scores, {"species", "map", "auc_land", "auc_people", "auc_equally_peopled",
                          "auc_absences", "records_above", "people_above"});
}

void score_action(const Invocation& invocation) {
  std::error_code absent;
  if (invocation.has("--presence") && std::filesystem::is_directory(invocation.operand, absent)) {
    return score_presence(invocation, true);
  }
  // A flag wins over the file.
  const Document document = invocation.settings();
  if (document.find("presence.path") != nullptr && !invocation.has("--observations")) {
    return score_presence(invocation, false);
  }
  if (invocation.has("--presence") || invocation.has("--species")) {
    fail<ConfigError>(
        "score: takes either counts or places; give --observations, or --presence with or without "
        "--species");
  }

  const ForecastJob job =
      prepare_forecast_job(invocation, {forecast::files::score, forecast::files::score_series});
  const forecast::Scores scores =
      forecast::score(job.config, job.settings, invocation.log, invocation.progress);
  output::write_csv(job.file(forecast::files::score_series), scores.series);
  output::write_csv(job.file(forecast::files::score), scores.metrics);
  fmt::print("{}", to_aligned_text(scores.metrics));
}

const Registration score_command({
    .name = "score",
    .group = Group::forecast,
    .summary = "Compare the model with observed counts, or with places where a species was found",
    .operand = {"CONFIG", "Configuration; with --presence, also the folder of a finished run",
                false},
    .takes_settings = true,
    .options = with_observation_options(
        {{"--presence", "FILE", "CSV of places where a mosquito or dengue was found, or was not",
          "presence.path"},
         {"--species", "NAME", "What those records are of: albopictus, aegypti or dengue",
          "presence.species"}}),
    .action = score_action,
});

}  // namespace
}  // namespace aedescast::cli
