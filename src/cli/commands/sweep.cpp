#include "study/sweep/sweep.h"

#include "brief_table.h"
#include "command.h"

namespace aedescast::cli {
namespace {

void sweep_action(const Invocation& invocation) {
  const pipeline::RunOptions options{invocation.has("--resume"), invocation.has("--overwrite"),
                                     invocation.command_line};
  const study::SweepResult result =
      study::sweep(invocation.settings(), options, invocation.log, invocation.progress);
  if (result.table.rows.empty()) return;
  std::vector<std::string> columns = result.table.columns;
  columns.resize(result.axes);
  columns.insert(columns.end(), {"mean_adults", "incidence_per_100k", "infections_averted"});
  print_in_brief(result.table, columns);
  if (result.failure) result.failure->raise();
}

const Registration sweep_command({
    .name = "sweep",
    .group = Group::study,
    .summary = "Run every combination of the settings listed under [sweep]",
    .operand = {"CONFIG", "TOML file of settings with a [sweep] table"},
    .takes_settings = true,
    .options = {{"--keep-maps", "", "Write each run's maps under runs/", "sweep.keep_maps"},
                {"--resume", "", "Skip the runs that are done"},
                {"--overwrite", "", "Replace the results in the output folder"}},
    .action = sweep_action,
    .uses_mpi = true,
});

}  // namespace
}  // namespace aedescast::cli
