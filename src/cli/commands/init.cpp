#include <fmt/format.h>

#include "command.h"
#include "library/listings.h"

namespace aedescast::cli {
namespace {

const Registration init_command({
    .name = "init",
    .group = Group::simulate,
    .summary = "Print a commented configuration to start from",
    .operand = {},
    .options = {},
    .action = [](const Invocation&) { fmt::print("{}", library::starting_configuration()); },
});

}  // namespace
}  // namespace aedescast::cli
