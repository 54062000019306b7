#include "brief_table.h"
#include "command.h"
#include "study/distributed_run.h"
#include "study/workers/ranks.h"

namespace aedescast::cli {
namespace {

void run_action(const Invocation& invocation) {
  const pipeline::Config config = pipeline::read_config(invocation.settings());
  const pipeline::RunOptions options{invocation.has("--resume"), invocation.has("--overwrite"),
                                     invocation.command_line};
  const Table summary =
      study::rank_count() > 1
          ? study::distributed_run(config, options, invocation.log, invocation.progress)
          : pipeline::run(config, options, invocation.log, invocation.progress).summary;
  if (!study::is_leader()) return;
  invocation.progress(1, "");
  invocation.log.note("results: " + config.output.directory.string());
  print_in_brief(summary, {"year", "days", "population", "mean_adults", "infections",
                           "incidence_per_100k", "peak_prevalence"});
}

const Registration run_command({
    .name = "run",
    .group = Group::simulate,
    .summary = "Simulate mosquitoes and dengue, and write maps year by year",
    .operand = {"CONFIG", "TOML file of settings; 'aedescast init' prints one", false},
    .takes_settings = true,
    .options = {{"--resume", "", "Go on from the last finished year in the output folder"},
                {"--overwrite", "", "Replace the results in the output folder"}},
    .action = run_action,
    .uses_mpi = true,
});

}  // namespace
}  // namespace aedescast::cli
