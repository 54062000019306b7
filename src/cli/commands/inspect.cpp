#include <fmt/format.h>

#include <cmath>
#include <utility>

#include "command.h"
#include "core/fail.h"
#include "core/sums.h"
#include "core/text.h"
#include "ingest/input_summary.h"
#include "ingest/survey.h"
#include "ingest/table_survey.h"
#include "inspect_table.h"
#include "pipeline/inputs.h"
#include "pipeline/plan.h"

namespace aedescast::cli {
namespace {

void print_description(const ingest::Description& description) {
  fmt::print("{}\n", description.heading);
  for (const auto& fact : description.facts) fmt::print("  {:<11}{}\n", fact.topic, fact.text);
}

std::string size_in_bytes(std::size_t bytes) {
  const double megabytes = std::ceil(static_cast<double>(bytes) / 1e6);
  return megabytes < 1000 ? fmt::format("{:.0f} MB", megabytes)
                          : fmt::format("{:.1f} GB", megabytes / 1000);
}

std::string dates_and_days(Period period, Calendar calendar) {
  return fmt::format("{} to {}, {} days", to_string(period.first, calendar),
                     to_string(period.last, calendar), with_thousands(period.days()));
}

std::string people_in_year(ingest::Source& source, int year) {
  return fmt::format("{} in {}", with_thousands(total(source.people(year))), year);
}

/// Opens and checks everything as `run` does, and stops before the first day.
void inspect_configuration(const Invocation& invocation) {
  const pipeline::Config config = pipeline::read_config(invocation.settings());
  const auto source = pipeline::open_source(config, invocation.log);
  const pipeline::Simulation simulation(config, *source, invocation.log);
  const ingest::Domain& domain = source->domain();
  const Period period = simulation.period();

  const int first_year = to_date(period.first, domain.calendar).year;
  const int last_year = to_date(period.last, domain.calendar).year;
  std::string people = people_in_year(*source, first_year);
  if (last_year > first_year) people += ", " + people_in_year(*source, last_year);
  const pipeline::Needs needs = pipeline::estimate_needs(simulation);
  const int spin_up = simulation.spin_up_days();
  print_description({"Plan of the run",
                     {{"period", dates_and_days(period, domain.calendar)},
                      {"spin-up", spin_up == 0 ? "none" : with_thousands(spin_up) + " days"},
                      {"calendar", std::string(calendar_name(domain.calendar))},
                      {"files", std::to_string(domain.files.size())},
                      {"grid", domain.land.grid().describe()},
                      {"land cells", with_thousands(static_cast<double>(domain.land.size()))},
                      {"people", people},
                      {"as read", ingest::summarise_start(*source, period, invocation.log)},
                      {"models", config.epidemic.enabled ? "mosquitoes and dengue" : "mosquitoes"},
                      {"results", config.output.directory.string()},
                      {"memory", "about " + size_in_bytes(needs.memory_bytes)},
                      {"disk", "at most " + size_in_bytes(needs.disk_bytes)}}});
}

void inspect(const Invocation& invocation) {
  const std::string& operand = invocation.operand;
  const std::string extension = to_lower(std::filesystem::path(operand).extension().string());
  if (operand.empty() && invocation.values.empty()) {
    fail<ConfigError>("inspect: nothing to look at; give a data file or a configuration");
  }
  if (ingest::names_table(operand)) {
    if (const auto description = inspect_table(invocation)) print_description(*description);
    return;
  }
  if (invocation.has("--tidy") || invocation.has("--region")) {
    fail<ConfigError>(
        "inspect: --tidy and --region apply to a table; give a CSV file or a workbook");
  }
  if (operand.empty() || extension == ".toml") return inspect_configuration(invocation);
  for (const auto& given : invocation.values) {
    if (given.first == "--threads" || given.first == "--quiet") continue;
    fail<ConfigError>(
        "{}: applies to a configuration, and {} is taken as data; to see the plan of "
        "a run, give a .toml file, or --temperature and the other inputs",
        given.first, operand);
  }
  const char* separator = "";
  for (const ingest::Description& description :
       ingest::survey_files(operand, invocation.progress)) {
    fmt::print("{}", std::exchange(separator, "\n"));
    print_description(description);
  }
}

const Registration inspect_command({
    .name = "inspect",
    .group = Group::look,
    .summary = "Show what a file holds and how it would be read, or what a run would need",
    .operand = {"PATH|CONFIG", "A data file, a table or a pattern, or a configuration (.toml)",
                false},
    .takes_settings = true,
    .options = {{"--tidy", "", "Print a table as it was read, as CSV"},
                {"--region", "NAME", "Look at one of a table's places", "observations.region"}},
    .action = inspect,
});

}  // namespace
}  // namespace aedescast::cli
