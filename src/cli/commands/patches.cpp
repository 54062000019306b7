#include <fmt/format.h>

#include <algorithm>

#include "commands/region_options.h"
#include "companion/companion.h"

namespace aedescast::cli {
namespace {

void patches_action(const Invocation& invocation) {
  const companion::PatchResults results = companion::run_patches(
      invocation.settings(), invocation.has("--overwrite"), invocation.log, invocation.progress);
  fmt::print("R0 of the whole system: {:.5g}, so infection {}\n\nAt the steady state:\n{}",
             results.r0, results.r0 > 1 ? "persists" : "dies out",
             to_aligned_text(results.patches));
  invocation.log.note("results are in " + results.directory.string());
}

std::vector<Option> patches_options() {
  std::vector<Option> options = with_region_options(
      {{"--from", "DIR", "Build the patches from the results of a gridded run"}},
      "Polygons of the regions that become patches");
  // Each is a short form of a key here, so that run.toml repeats the run.
  for (Option& option : options) {
    option.key = "patches." + option.name.substr(2);
    std::replace(option.key.begin(), option.key.end(), '-', '_');
  }
  options.push_back({"--overwrite", "", "Replace the results in the output folder"});
  return options;
}

const Registration patches_command({
    .name = "patches",
    .group = Group::companion,
    .summary = "Find which places sustain transmission, and which only import it",
    .operand = {"CONFIG", "A file with a [patches] table; not needed with --from", false},
    .takes_settings = true,
    .options = patches_options(),
    .action = patches_action,
});

}  // namespace
}  // namespace aedescast::cli
