#include "command.h"

#include <algorithm>
#include <array>
#include <tuple>

#include "core/fail.h"
#include "core/text.h"
#include "ingest/settings/settings.h"
#include "library/catalogue.h"

namespace aedescast::cli {
namespace {

std::vector<Command>& registered_commands() {
  static std::vector<Command> commands;
  return commands;
}

void add_years(Document& document, const std::string& years) {
  const auto ends = split(years, ':');
  const bool joined_by_hyphen = ends.size() == 1 && split(years, '-').size() == 2;
  if (ends.size() > 2 || years.empty() || joined_by_hyphen) {
    fail<ConfigError>("--years {}: not a range; write FIRST:LAST, such as 2022:2024", years);
  }
  if (!ends.front().empty()) document.add_typed("run.start", ends.front(), "--years");
  if (!ends.back().empty()) document.add_typed("run.end", ends.back(), "--years");
}

}  // namespace

std::optional<std::string> Invocation::value(const std::string& option) const {
  const auto found = values.find(option);
  if (found == values.end() || found->second.empty()) return std::nullopt;
  return found->second.back();
}

Document Invocation::settings() const {
  Document document;
  if (std::error_code absent; std::filesystem::is_directory(operand, absent)) {
    fail<ConfigError>("{}: is a folder, and {} takes a configuration; a run's own is its run.toml",
                      operand, command.name);
  }
  if (!operand.empty()) document = ingest::read_document(operand);
  if (has("--set")) {
    for (const std::string& pair : values.at("--set")) {
      const std::size_t equals = pair.find('=');
      if (equals == std::string::npos) {
        fail<ConfigError>("--set {}: no value; write KEY=VALUE, such as scenario.warming=2", pair);
      }
      document.add_typed(std::string(trim(pair.substr(0, equals))),
                         std::string(trim(pair.substr(equals + 1))), "--set");
    }
  }
  for (const Option& option : all_options(command)) {
    if (option.key.empty() || !has(option.name)) continue;
    document.add_typed(option.key, value(option.name).value_or("true"), option.name);
  }
  if (const auto years = value("--years")) add_years(document, *years);
  library::check_settings(document);
  return document;
}

std::vector<Option> all_options(const Command& command) {
  std::vector<Option> options = command.options;
  if (command.takes_settings) {
    options.push_back({"--set", "KEY=VALUE", "Change one setting; may be repeated", "", true});
    options.push_back({"--output", "DIR", "Folder for the results", "output.directory"});
  }
  if (command.takes_settings && command.group != Group::companion) {
    options.insert(
        options.end(),
        {{"--preset", "NAME",
          "Named group of settings: two-vectors (both species; use it for new work) or pmodel",
          "run.preset"},
         {"--temperature", "PATH", "Temperature files; the path may hold {year}, {month} or *",
          "input.temperature.path"},
         {"--precipitation", "PATH", "Rain files; the path may hold {year}, {month} or *",
          "input.precipitation.path"},
         {"--population", "PATH", "Population raster", "input.population.path"},
         {"--years", "FIRST:LAST", "Years or dates to run, such as 2022:2024"},
         {"--warming", "DEGREES", "°C added to every temperature", "scenario.warming"}});
  }
  options.push_back({"--threads", "N", "Threads to use; the default is one for each core"});
  options.push_back({"--quiet", "", "Show only results, warnings and errors"});
  return options;
}

Registration::Registration(Command command) {
  auto& commands = registered_commands();
  const auto comes_later = [&](const Command& other) {
    return std::tie(other.group, other.name) > std::tie(command.group, command.name);
  };
  commands.insert(std::find_if(commands.begin(), commands.end(), comes_later), std::move(command));
}

const std::vector<Command>& all_commands() { return registered_commands(); }

std::string_view group_title(Group group) {
  constexpr std::array titles{"Simulate", "Look at inputs and results", "Studies",
                              "Observations and forecasts", "Companion models"};
  return titles.at(static_cast<std::size_t>(group));
}

}  // namespace aedescast::cli
