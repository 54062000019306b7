#include "study/score/score.h"

#include <fmt/core.h>

#include "evidence_job.h"

namespace aedescast::cli {
namespace {

void score_action(const Invocation& invocation) {
  const EvidenceJob job = prepare_evidence_job(invocation, {"score.csv", "score_series.csv"});
  const study::Scores scores =
      study::score(job.config, job.settings, invocation.log, invocation.progress);
  write_csv(job.file("score_series.csv"), scores.series);
  write_csv(job.file("score.csv"), scores.metrics);
  fmt::print("{}", to_aligned_text(scores.metrics));
}

const Registration score_command({
    .name = "score",
    .group = Group::forecast,
    .summary = "Run the model and compare it with observed cases, eggs or adults",
    .operand = {"CONFIG", "Configuration with an [observations] table"},
    .takes_settings = true,
    .options = with_evidence_options({}),
    .action = score_action,
});

}  // namespace
}  // namespace aedescast::cli
