#include "pipeline/synth.h"

#include <fmt/core.h>

#include "command.h"

namespace aedescast::cli {
namespace {

void write_synthetic_world(const Invocation& call) {
  const pipeline::Config config = pipeline::read_config(call.settings());
  const pipeline::RunOptions options{false, call.has("--overwrite"), call.command_line};
  for (const std::string& name : write_synthetic_inputs(config, options, call.log, call.progress)) {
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
    .action = write_synthetic_world,
});

}  // namespace
}  // namespace aedescast::cli
