#include "study/sensitivity/sensitivity.h"

#include "command.h"

namespace aedescast::cli {
namespace {

void sensitivity_action(const Invocation& invocation) {
  const Table indices = study::sensitivity(
      invocation.settings(), {invocation.has("--resume"), invocation.has("--overwrite")},
      invocation.log, invocation.progress);
  if (!indices.rows.empty()) std::fputs(to_aligned_text(indices).c_str(), stdout);
}

const Registration sensitivity_command({
    .name = "sensitivity",
    .group = Group::study,
    .summary = "Find which settings a result depends on most, by Sobol indices",
    .operand = {"CONFIG", "TOML file of settings with a [sensitivity.ranges] table"},
    .takes_settings = true,
    .options = {{"--resume", "",
                 "Skip the runs that are done, even if you have raised the number of samples"},
                {"--overwrite", "", "Replace the results in the output folder"}},
    .action = sensitivity_action,
    .uses_mpi = true,
});

}  // namespace
}  // namespace aedescast::cli
