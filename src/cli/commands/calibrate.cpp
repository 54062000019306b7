#include "forecast/calibrate/calibrate.h"

#include <fmt/format.h>

#include "forecast/result_names.h"
#include "observation_options.h"
#include "output/staged_file.h"

namespace aedescast::cli {
namespace {

void calibrate_action(const Invocation& invocation) {
  const ForecastJob job = prepare_forecast_job(
      invocation, {"calibrated.toml", forecast::files::calibration,
                   forecast::files::calibration_scores, forecast::files::calibration_series});
  const forecast::Calibration fit =
      forecast::calibrate(job.document, invocation.log, invocation.progress);
  output::write_file(job.file("calibrated.toml"), fit.configuration);
  output::write_csv(job.file(forecast::files::calibration_series), fit.scores.series);
  output::write_csv(job.file(forecast::files::calibration_scores), fit.scores.metrics);
  output::write_csv(job.file(forecast::files::calibration), fit.fitted);
  fmt::print("{}\n{}", to_aligned_text(fit.fitted), to_aligned_text(fit.scores.metrics));
  invocation.log.note("the fitted configuration is " + job.file("calibrated.toml").string());
}

const Registration calibrate_command({
    .name = "calibrate",
    .group = Group::forecast,
    .summary = "Fit settings to earlier counts, and test them on later ones",
    .operand = {"CONFIG", "Configuration with [observations] and [calibrate] tables"},
    .takes_settings = true,
    .options = with_observation_options({{"--train-end", "DATE", "Last day of the counts to fit",
                                          "calibrate.train_end"}}),
    .action = calibrate_action,
});

}  // namespace
}  // namespace aedescast::cli
