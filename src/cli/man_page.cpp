#include "man_page.h"

#include <fmt/format.h>

#include "aedescast/core/version.h"
#include "command.h"

namespace aedescast::cli {
namespace {

/// The empty escape in front keeps a leading point or quote from being a request.
std::string as_roff(std::string_view text) {
  std::string escaped = "\\&";
  for (const char letter : text) {
    escaped += letter == '\\' ? "\\e" : letter == '-' ? "\\-" : std::string(1, letter);
  }
  return escaped;
}

std::string roff_item(const std::string& name, const std::string& value, const std::string& help) {
  return fmt::format(".TP\n\\fB{}\\fR \\fI{}\\fR\n{}\n", as_roff(name), as_roff(value),
                     as_roff(help));
}

std::string roff_command(const Command& command) {
  const Operand& operand = command.operand;
  const std::string usage =
      operand.required || operand.name.empty() ? operand.name : "[" + operand.name + "]";
  std::string text =
      fmt::format(".SS {} {}\n{}.\n", as_roff(command.name), usage, as_roff(command.summary));
  if (!operand.name.empty()) text += roff_item("", operand.name, operand.help);
  for (const Option& option : command.options) {
    text += roff_item(option.name, option.value_name, option.help);
  }
  return text;
}

std::string roff_shared_options() {
  std::string text;
  for (const Option& option : all_options({"", Group::simulate, "", {}, true, {}, {}})) {
    text += roff_item(option.name, option.value_name, option.help);
  }
  return text;
}

}  // namespace

std::string man_page() {
  std::string commands;
  for (const Command& command : all_commands()) commands += roff_command(command);
  return fmt::format(R"(.\" -*- coding: UTF-8 -*-
.TH AEDESCAST 1 "" "aedescast {}" "User Commands"
.SH NAME
aedescast \- mosquito abundance and dengue forecasts from climate data
.SH SYNOPSIS
\fBaedescast\fR \fICOMMAND\fR [\fIOPTION\fR]...
.SH DESCRIPTION
Reads temperature, rain and a population grid, simulates the life cycle of
\fIAedes albopictus\fR and the spread of dengue, and writes CF NetCDF year by year.
Results go to standard output, and progress and warnings to standard error.
.SH COMMANDS
{}.SH SHARED OPTIONS
Every command takes \fB\-\-threads\fR, \fB\-\-quiet\fR and \fB\-\-help\fR.
Those with a \fICONFIG\fR take \fB\-\-set\fR and \fB\-\-output\fR,
and those that read weather take the rest.
{}.SH EXIT STATUS
0 when done, 2 for bad arguments or settings, 3 for bad input data, and 1 for anything else.
.SH FILES
Under the prefix of the installation, \fIshare/aedescast/config\fR has example configurations,
of which \fIsample.toml\fR needs no download, and \fIshare/doc/aedescast\fR has the manual.
)",
                     version_number(), commands, roff_shared_options());
}

}  // namespace aedescast::cli
