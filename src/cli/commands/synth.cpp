#include "pipeline/synth.h"

#include <fmt/format.h>

#include "command.h"

namespace aedescast::cli {
namespace {

void synth_action(const Invocation& invocation) {
  const pipeline::Config config = pipeline::read_config(invocation.settings());
  const pipeline::RunOptions options{false, invocation.has("--overwrite"), invocation.command_line};
  for (const std::string& name :
       write_synthetic_inputs(config, options, invocation.log, invocation.progress)) {
    fmt::print("{}\n", (config.output.directory / name).string());
  }
}

const Registration synth_command({
    .name = "synth",
    .group = Group::simulate,
    .summary = "Write synthetic weather and people as NetCDF inputs",
    .operand = {"CONFIG", "TOML file with a [synthetic] table"},
    .takes_settings = true,
    .options = {{"--overwrite", "", "Replace files of the same names"}},
    .action = synth_action,
});

}  // namespace
}  // namespace aedescast::cli
