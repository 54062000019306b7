#include "completion.h"

#include <fmt/format.h>

#include "command.h"
#include "core/text.h"
#include "library/catalogue.h"

namespace aedescast::cli {

std::string bash_completion() {
  std::vector<std::string> names;
  std::string options_by_command;
  for (const Command& command : all_commands()) {
    names.push_back(command.name);
    options_by_command += fmt::format("      {}) words='--help", command.name);
    for (const Option& option : all_options(command)) options_by_command += " " + option.name;
    options_by_command += "' ;;\n";
  }
  std::vector<std::string> keys;
  const library::Catalogue catalogue;
  for (const auto& setting : catalogue.table().settings()) keys.push_back(setting.key + "=");

  return fmt::format(
      R"bash(# Bash completion for aedescast. Where it offers nothing, Bash offers file names.
_aedescast() {{
  local typed=${{COMP_WORDS[COMP_CWORD]}} words=
  if ((COMP_CWORD == 1)); then
    words='--help --version {}'
  elif [[ ${{COMP_WORDS[COMP_CWORD - 1]}} == --set ]]; then
    words='{}'
    compopt -o nospace 2>/dev/null
  elif [[ $typed == -* ]]; then
    case ${{COMP_WORDS[1]}} in
{}    esac
  fi
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$typed")
}}
complete -o default -F _aedescast aedescast
)bash",
      join(names, " "), join(keys, " "), options_by_command);
}

}  // namespace aedescast::cli
