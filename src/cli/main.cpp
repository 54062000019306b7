#include <fmt/format.h>
#include <CLI/CLI.hpp>

#include <csignal>

#include "aedescast/core/version.h"
#include "command.h"
#include "core/fail.h"
#include "core/parallel.h"
#include "core/text.h"
#include "model/instruction_set.h"
#include "study/workers/ranks.h"
#include "terminal.h"

namespace aedescast::cli {
namespace {

enum ExitStatus { done = 0, failed = 1, bad_configuration = 2, bad_input = 3 };

std::string quoted_for_shell(const std::string& word) {
  const auto plain = [](unsigned char letter) {
    return std::isalnum(letter) != 0 ||
           std::string_view("-_./=:,+").find(static_cast<char>(letter)) != std::string_view::npos;
  };
  if (!word.empty() && std::all_of(word.begin(), word.end(), plain)) return word;
  std::string quoted = "'";
  for (const char letter : word) quoted += letter == '\'' ? "'\\''" : std::string(1, letter);
  return quoted + "'";
}

void declare(CLI::App& app, const Command& command) {
  CLI::App* parser = app.add_subcommand(command.name, command.summary);
  parser->group(std::string(group_title(command.group)));
  if (const Operand& operand = command.operand; !operand.name.empty()) {
    parser->add_option(operand.name)->description(operand.help)->required(operand.required);
  }
  for (const Option& option : all_options(command)) {
    CLI::Option* added = option.value_name.empty()
                             ? parser->add_flag(option.name)
                             : parser->add_option(option.name)->type_name(option.value_name);
    added->description(option.help);
    if (option.repeats) added->take_all();
    if (option.name == "--threads") added->check(CLI::Range(1, 1024).description(""));
  }
}

void invoke(const Command& command, const CLI::App& parser, const std::string& command_line) {
  if (study::rank_count() > 1 && !command.uses_mpi) {
    fail<ConfigError>("{}: {} ranks would all do the same work; start it without mpirun",
                      command.name, study::rank_count());
  }
  Terminal terminal(parser.count("--quiet") > 0);
  Log log([&](const Log::Line& line) {
    if (study::is_leader()) terminal.print(line);
  });
  const Progress progress = [&](double fraction, const std::string& label) {
    terminal.show_progress(fraction, label);
  };
  Invocation invocation{command, {}, {}, command_line, log, progress};
  if (!command.operand.name.empty() && parser.count(command.operand.name) > 0) {
    invocation.operand = parser.get_option(command.operand.name)->results().back();
  }
  for (const Option& option : all_options(command)) {
    if (parser.count(option.name) == 0) continue;
    invocation.values[option.name] = parser.get_option(option.name)->results();
  }
  if (invocation.has("--threads")) set_thread_count(parser.get_option("--threads")->as<int>());
  command.action(invocation);
  if (std::fflush(stdout) != 0) fail<OutputError>("standard output: cannot be written");
}

void refuse_unknown_command(const std::string& word) {
  std::vector<std::string> names;
  for (const Command& command : all_commands()) names.push_back(command.name);
  if (word.starts_with('-') || std::find(names.begin(), names.end(), word) != names.end()) return;
  fail<ConfigError>("{} is not a command; did you mean {}?", word, nearest(word, names));
}

int dispatch(std::span<char*> arguments) {
  CLI::App app("Mosquito abundance and dengue forecasts from climate data.", "aedescast");
  app.set_version_flag("--version", fmt::format("aedescast {} (vector instructions: {})",
                                                version_number(), model::instruction_set()));
  app.require_subcommand(0, 1);
  app.footer("'aedescast COMMAND --help' lists a command's options.");
  for (const Command& command : all_commands()) declare(app, command);
  for (CLI::App* parser : app.get_subcommands({})) parser->footer("");

  if (arguments.size() > 1) refuse_unknown_command(arguments[1]);
  try {
    app.parse(static_cast<int>(arguments.size()), arguments.data());
  } catch (const CLI::Success& request) {
    return app.exit(request);
  } catch (const CLI::ExtrasError& error) {
    fail<ConfigError>("{}; see --help, and put a pattern of files in quotes", error.what());
  } catch (const CLI::ParseError& error) {
    fail<ConfigError>("{}; see --help", error.what());
  }

  std::string command_line = "aedescast";
  for (const char* word : arguments.subspan(1)) command_line += " " + quoted_for_shell(word);
  for (const Command& command : all_commands()) {
    if (!app.got_subcommand(command.name)) continue;
    study::with_ranks([&] { invoke(command, *app.get_subcommand(command.name), command_line); });
    return done;
  }
  std::fputs(app.help().c_str(), stderr);
  return bad_configuration;
}

int report_failure(const char* message, ExitStatus status) {
  std::fprintf(stderr, "error: %s\n", message);
  return status;
}

}  // namespace
}  // namespace aedescast::cli

int main(int argc, char** argv) {
  using namespace aedescast;
  // A file-size limit then fails the write, as a full disk does, and does not kill the program.
  std::signal(SIGXFSZ, SIG_IGN);
  try {
    return cli::dispatch({argv, static_cast<std::size_t>(argc)});
  } catch (const ConfigError& error) {
    return cli::report_failure(error.what(), cli::bad_configuration);
  } catch (const InputError& error) {
    return cli::report_failure(error.what(), cli::bad_input);
  } catch (const std::bad_alloc&) {
    return cli::report_failure("out of memory; run a smaller input.region", cli::failed);
  } catch (const std::exception& error) {
    return cli::report_failure(error.what(), cli::failed);
  }
}
