#include "study/verify/verify.h"

#include "command.h"

namespace aedescast::cli {
namespace {

void verify_action(const Invocation& invocation) {
  const Table errors = study::verify(invocation.settings(), invocation.has("--overwrite"),
                                     invocation.log, invocation.progress);
  if (!errors.rows.empty()) std::fputs(to_aligned_text(errors).c_str(), stdout);
}

const Registration verify_command({
    .name = "verify",
    .group = Group::study,
    .summary = "Measure how much shorter time steps and finer grids change the result",
    .operand = {"CONFIG", "TOML file of the settings to check"},
    .takes_settings = true,
    .options = {{"--overwrite", "", "Replace the results in the output folder"}},
    .action = verify_action,
    .uses_mpi = true,
});

}  // namespace
}  // namespace aedescast::cli
