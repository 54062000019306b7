#include "brief_table.h"
#include "command.h"
#include "study/workers/ranks.h"
#include "study/years/shared_run.h"

namespace aedescast::cli {
namespace {

void run_pipeline(const Invocation& call) {
  const pipeline::Config config = pipeline::read_config(call.settings());
  const pipeline::RunOptions options{call.has("--resume"), call.has("--overwrite"),
                                     call.command_line};
  const output::Table summary = study::run_on_ranks(config, options, call.log, call.progress);
  if (!study::is_leader()) return;
  call.progress(1, "");
  call.log.note("results: " + config.output.directory.string());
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
    .action = run_pipeline,
    .shares_work = true,
});

}  // namespace
}  // namespace aedescast::cli
