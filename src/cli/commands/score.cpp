#include "forecast/score/score.h"

#include <fmt/format.h>

#include "forecast/result_names.h"
#include "observation_options.h"

namespace aedescast::cli {
namespace {

void score_action(const Invocation& invocation) {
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
    .summary = "Run the model and compare it with observed cases, eggs or adults",
    .operand = {"CONFIG", "Configuration with an [observations] table"},
    .takes_settings = true,
    .options = with_observation_options({}),
    .action = score_action,
});

}  // namespace
}  // namespace aedescast::cli
