#include "pipeline/run.h"

#include <fmt/core.h>

#include "command.h"

namespace aedescast::cli {
namespace {

/// The columns that fit a terminal and have something to say.
output::Table summary_in_brief(const output::Table& summary) {
  output::Table brief{{}, decltype(summary.rows)(summary.rows.size())};
  for (const char* column : {"year", "days", "population", "mean_adults", "infections",
                             "incidence_per_100k", "peak_prevalence"}) {
    const std::vector<std::string> texts = summary.texts(column);
    if (texts.front().empty()) continue;
    brief.columns.emplace_back(column);
    for (std::size_t row = 0; row < texts.size(); ++row) {
      brief.rows[row].emplace_back(summary.numbers(column)[row]);
    }
  }
  return brief;
}

void run_pipeline(const Invocation& call) {
  const pipeline::Config config = pipeline::read_config(call.settings());
  const pipeline::RunOptions options{call.has("--resume"), call.has("--overwrite"),
                                     call.command_line};
  const pipeline::RunResult result = pipeline::run(config, options, call.log, call.progress);
  call.progress(1, "");
  call.log.note("results: " + config.output.directory.string());
  fmt::print("{}", to_aligned_text(summary_in_brief(result.summary)));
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
});

}  // namespace
}  // namespace aedescast::cli
