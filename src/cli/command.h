#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "core/log.h"
#include "core/settings/document.h"

namespace aedescast::cli {

struct Option {
  std::string name;        ///< "--warming"
  std::string value_name;  ///< "DEGREES"; empty for a switch
  std::string help;
  std::string key = {};  ///< the setting that it is a short form of, if any
  bool repeats = false;
};

/// A command's one positional argument.
struct Operand {
  std::string name;  ///< "CONFIG", "DIR"; empty if the command takes none
  std::string help;
  bool required = true;
};

struct Command;

/// What the user typed, and the terminal to answer on.
struct Invocation {
  const Command& command;
  std::string operand;                                     ///< empty if none was given
  std::map<std::string, std::vector<std::string>> values;  ///< by the names of options given
  std::string command_line;                                ///< quoted for a shell
  Log& log;
  Progress progress;  ///< draws the bar, and throws once the user has pressed Ctrl-C

  bool has(const std::string& option) const { return values.contains(option); }
  std::optional<std::string> value(const std::string& option) const;

  /// The operand as a configuration file, if given; then `--set`; then the short forms of keys.
  Document settings() const;
};

/// Where a command is listed in the help.
enum class Group { simulate, look, study, forecast, companion };

struct Command {
  std::string name;
  Group group;
  std::string summary;  ///< one line
  Operand operand;
  /// Takes `--set` and `--output`, and unless it is a companion, the flags for inputs and years.
  bool takes_settings = false;
  /// Every command also takes `--threads` and `--quiet`.
  std::vector<Option> options;
  /// Prints results to standard output, and throws to fail.
  std::function<void(const Invocation&)> action;
  bool uses_mpi = false;  ///< over the ranks of mpirun; other commands refuse more than one
};

/// The command's own options and those that it shares with others.
std::vector<Option> all_options(const Command& command);

/// Adds a command to the program. Each file in `commands/` defines one of these.
struct Registration {
  explicit Registration(Command command);
};

/// By group, then by name.
const std::vector<Command>& all_commands();

std::string_view group_title(Group group);

}  // namespace aedescast::cli
