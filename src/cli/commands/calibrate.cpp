#include "study/calibrate/calibrate.h"

#include <fmt/core.h>

#include "evidence_job.h"
#include "output/staged_file.h"

namespace aedescast::cli {
namespace {

void calibrate_action(const Invocation& invocation) {
  const EvidenceJob job = prepare_evidence_job(
      invocation,
      {"calibrated.toml", "calibration.csv", "calibration_scores.csv", "calibration_series.csv"});
  const study::Calibration fit =
      study::calibrate(job.document, invocation.log, invocation.progress);
  output::write_file(job.file("calibrated.toml"), fit.configuration);
  write_csv(job.file("calibration_series.csv"), fit.scores.series);
  write_csv(job.file("calibration_scores.csv"), fit.scores.metrics);
  write_csv(job.file("calibration.csv"), fit.fitted);
  fmt::print("{}\n{}", to_aligned_text(fit.fitted), to_aligned_text(fit.scores.metrics));
  invocation.log.note("the fitted configuration is " + job.file("calibrated.toml").string());
}

const Registration calibrate_command({
    .name = "calibrate",
    .group = Group::forecast,
    .summary = "Fit settings to earlier counts, and test them on later ones",
    .operand = {"CONFIG", "Configuration with [observations] and [calibrate] tables"},
    .takes_settings = true,
    .options = with_evidence_options({{"--train-end", "DATE", "Last day of the counts to fit",
                                       "calibrate.train_end"}}),
    .action = calibrate_action,
});

}  // namespace
}  // namespace aedescast::cli
