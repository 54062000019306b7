#include "brief_table.h"
#include "command.h"
#include "study/workers/ranks.h"
#include "study/years/shared_run.h"

namespace aedescast::cli {
namespace {

void run_action(const Invocation& invocation) {
  const pipeline::Config config = pipeline::read_config(invocation.settings());
  const pipeline::RunOptions options{invocation.has("--resume"), invocation.has("--overwrite"),
                                     invocation.command_line};
  const output::Table summary =
      study::run_on_ranks(config, options, invocation.log, invocation.progress);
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
    .shares_work = true,
});

}  // namespace
}  // namespace aedescast::cli
