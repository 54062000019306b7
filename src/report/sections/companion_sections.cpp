#include <fmt/format.h>

#include <algorithm>

#include "companion/result_names.h"
#include "core/statistics.h"
#include "core/table.h"
#include "ingest/settings/settings.h"
#include "report/charts/chart.h"
#include "report/sections/sections.h"
#include "report/wording.h"

namespace aedescast::report {
namespace {

void add_host_vector_section(Page& page, const std::filesystem::path& directory) {
  const Table series = ingest::read_written_csv(directory / companion::files::timeseries);
  const Table compartments = ingest::read_written_csv(directory / companion::files::compartments);
  const std::vector<double> months = series.numbers(companion::columns::month);
  const std::vector<double> peaks = compartments.numbers(companion::columns::maximum);
  const std::vector<double> shares = compartments.numbers(companion::columns::end_share);
  page.section("Host–vector model");
  if (peaks.size() == 5 && !months.empty()) {
    const std::string at_end = fmt::format("after {:g} months", months.back());
    page.headlines({{readable(peaks[1]), "infected hosts", "at their peak"},
                    {as_percent(shares[2]), "of hosts immune", at_end},
                    {as_percent(shares[4]), "of vectors infected", at_end}});
  }
  page.figure("hosts", draw(Chart{"Hosts",
                                  {"month"},
                                  {"hosts"},
                                  {{"susceptible", months, series.numbers("Sh")},
                                   {"infected", months, series.numbers("Ih")},
                                   {"recovered", months, series.numbers("Rh")}}}));
  page.figure("vectors", draw(Chart{"Vectors",
                                    {"month"},
                                    {"vectors"},
                                    {{"susceptible", months, series.numbers("Sv")},
                                     {"infected", months, series.numbers("Iv")}}}));
  page.table(compartments, "The end share is of all hosts, or of all vectors.");
}

/// The rows with the highest values, highest first.
std::vector<std::size_t> leading_patches(const std::vector<double>& values, std::size_t most) {
  std::vector<std::size_t> rows = largest_first(values);
  rows.resize(std::min(most, rows.size()));
  return rows;
}

Drawing patch_bars(const Table& patches, const std::vector<std::size_t>& rows,
                   std::string_view column, BarChart chart) {
  const std::vector<std::string> names = patches.texts(companion::columns::patch);
  const std::vector<double> values = patches.numbers(column);
  Bars& bars = chart.bars.emplace_back();
  for (const std::size_t row : rows) {
    chart.categories.push_back(names[row]);
    bars.values.push_back(values[row]);
  }
  return draw(chart);
}

Drawing patch_courses(const Table& patches, const Table& series,
                      const std::vector<std::size_t>& rows) {
  const std::vector<std::string> names = patches.texts(companion::columns::patch);
  const std::vector<double> days = series.numbers(companion::columns::day);
  const std::vector<double> prevalence = series.numbers(companion::columns::prevalence);
  Chart chart{.title = "Residents infected",
              .x = {"day"},
              .y = {"prevalence", Scale::percent},
              .wide = true};
  for (const std::size_t patch : rows) {
    Series line{names[patch], {}, {}};
    for (std::size_t row = patch; row < days.size(); row += names.size()) {
      line.x.push_back(days[row]);
      line.y.push_back(prevalence[row]);
    }
    chart.series.push_back(std::move(line));
  }
  return draw(chart);
}

void add_patch_section(Page& page, const std::filesystem::path& directory) {
  constexpr std::size_t most_bars = 30;
  constexpr std::size_t most_lines = 7;
  Table patches = ingest::read_written_csv(directory / companion::files::patches);
  const std::vector<double> r0 = ingest::read_written_csv(directory / companion::files::system)
                                     .numbers(companion::columns::r0);
  const std::vector<std::string> roles = patches.texts(companion::columns::role);
  if (r0.empty() || roles.empty()) return;
  const auto with_role = [&](const char* role) {
    return fmt::format("{} of {}", std::count(roles.begin(), roles.end(), role), roles.size());
  };
  page.section("Patches");
  page.headlines(
      {{readable(r0[0]), "R0 of the whole system",
        r0[0] > 1 ? "infection persists" : "infection dies out"},
       {with_role("sustains"), "patches sustain transmission", "R0 above 1 on their own"},
       {with_role("imports"), "patches only import it", "infected, but R0 below 1 on their own"}});
  page.paragraph(
      "R0 here spans a whole cycle from person to person, so it compares with the square of the "
      "gridded model's. Nobody becomes immune in this model: its prevalence ranks the patches, and "
      "is far above that of a disease such as dengue.");

  const auto ranked = leading_patches(patches.numbers(companion::columns::r0_alone), most_bars);
  page.figure("patch_r0",
              patch_bars(patches, ranked, companion::columns::r0_alone,
                         {"R0 of each patch on its own", {"R0"}}),
              roles.size() > most_bars ? fmt::format("The {} highest.", most_bars) : "");
  if (r0[0] > 1) {
    page.figure("patch_imports",
                patch_bars(patches, ranked, companion::columns::imported_share,
                           {"Infections caught elsewhere",
                            {"share of the residents' infections", Scale::percent}}));
  }
  page.figure(
      "patch_prevalence",
      patch_courses(patches, ingest::read_written_csv(directory / companion::files::timeseries),
                    leading_patches(patches.numbers(companion::columns::prevalence), most_lines)),
      roles.size() > most_lines
          ? fmt::format("The {} patches with the highest steady state.", most_lines)
          : "");

  // The parameters that follow the findings would make the table too wide to read.
  const std::size_t shown = patches.find("mosquitoes_per_person").value_or(patches.columns.size());
  patches.columns.resize(shown);
  for (auto& row : patches.rows) row.resize(shown);
  page.table(patches, "The steady state. EIR is the number of infectious bites on a resident.");
}

}  // namespace

void add_companion_sections(Page& page, const std::filesystem::path& directory) {
  if (!exists(directory / "run.toml")) return;
  // Both models may have written here, and the record is that of the latest.
  const Document record = ingest::read_document(directory / "run.toml");
  if (record.find("host_vector") != nullptr) add_host_vector_section(page, directory);
  if (record.find("patches") != nullptr) add_patch_section(page, directory);
}

}  // namespace aedescast::report
