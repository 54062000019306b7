#include "command.h"
#include "completion.h"
#include "core/fail.h"
#include "library/listings.h"
#include "man_page.h"

namespace aedescast::cli {
namespace {

std::string manual_on(const std::string& topic) {
  if (topic == "settings") return library::settings_reference();
  if (topic == "man") return man_page();
  if (topic == "completion") return bash_completion();
  fail<ConfigError>("manual: there is no topic '{}'; give settings, man or completion", topic);
}

const Registration manual_command({
    .name = "manual",
    .group = Group::look,
    .summary = "Print the list of all settings, the man page or the Bash completion",
    .operand = {"TOPIC", "settings, man or completion"},
    .options = {},
    .action = [](const Invocation& invocation) { fmt::print("{}", manual_on(invocation.operand)); },
});

}  // namespace
}  // namespace aedescast::cli
