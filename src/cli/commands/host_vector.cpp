#include <fmt/format.h>

#include <cmath>

#include "command.h"
#include "companion/companion.h"

namespace aedescast::cli {
namespace {

void host_vector_action(const Invocation& invocation) {
  auto [directory, compartments] = companion::run_host_vector(
      invocation.settings(), invocation.has("--overwrite"), invocation.log, invocation.progress);
  // What a decay leaves behind, such as 3.2e-18 hosts, is zero to the reader.
  for (auto& row : compartments.rows) {
    for (Cell& cell : row) {
      if (double* number = std::get_if<double>(&cell)) *number = std::round(*number * 1e6) / 1e6;
    }
  }
  fmt::print("{}", to_aligned_text(compartments));
  invocation.log.note("results are in " + directory.string());
}

const Registration host_vector_command({
    .name = "host-vector",
    .group = Group::companion,
    .summary = "Simulate an outbreak in one evenly mixed population of people and mosquitoes",
    .operand = {"CONFIG", "A file with a [host_vector] table; without it, the defaults run", false},
    .takes_settings = true,
    .options = {{"--overwrite", "", "Replace the results in the output folder"}},
    .action = host_vector_action,
});

}  // namespace
}  // namespace aedescast::cli
