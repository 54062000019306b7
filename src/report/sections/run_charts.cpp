#include <cmath>

#include "pipeline/result_names.h"
#include "report/charts/chart.h"
#include "report/sections/run_sections.h"

namespace aedescast::report {
namespace {

struct OverviewChart {
  const char* column;
  const char* title;
  std::string axis_label;
  Scale scale = Scale::linear;
};

}  // namespace

void add_run_charts(Page& page, const ShownRuns& shown, const std::vector<Table>& overviews) {
  const std::vector<OverviewChart> charts{
      {"infections", "Infections", "people a day"},
      {"r0", "Mean R0", "weighted by people"},
      {"infections_per_capita", "Infections per person", "since the start"},
      {"ever_infected", "People ever infected", "share of all people", Scale::percent},
      {"adults", "Adult mosquitoes", "females " + shown.per_area()},
      {"suitability", "Suitability for mosquitoes", "from 0 to 1"},
      {"temperature", "Temperature", "°C"},
      {"precipitation", "Rain", "mm a day"}};
  const std::vector<double> days = day_numbers(overviews.front().texts("date"), shown.calendar());
  for (const OverviewChart& wanted : charts) {
    Chart chart{
        wanted.title, {"", Scale::date, shown.calendar()}, {wanted.axis_label, wanted.scale}};
    // The baseline goes first, to lie underneath.
    for (std::size_t run = overviews.size(); run-- > 0;) {
      std::vector<double> values = overviews[run].numbers(wanted.column);
      if (std::isnan(values.front())) continue;
      chart.series.push_back({shown.compared() ? shown.names[run] : "", days, std::move(values),
                              Mark::line, run == 0 ? 0 : grey_series});
    }
    if (std::string_view(wanted.column) == "r0") chart.y_guides.push_back({1});
    if (!chart.series.empty()) page.figure(wanted.column, draw(chart));
  }
}

void add_year_table(Page& page, const ShownRuns& shown) {
  const std::vector<std::pair<const char*, std::string>> headings{
      {"year", "Year"},
      {"days", "Days"},
      {"population", "People"},
      {"mean_adults", "Adult females " + shown.per_area()},
      {"infections", "Infections"},
      {"incidence_per_100k", "Per 100,000"},
      {"peak_prevalence", "Infectious at the peak, %"},
      {"ever_infected_fraction", "Ever infected, %"},
      {"doses_used", "Doses used"}};
  for (std::size_t run = 0; run < shown.folders.size(); ++run) {
    const ingest::RunFolder& folder = shown.folders[run];
    if (!exists(folder.directory() / pipeline::files::summary)) continue;
    const Table summary = folder.table(pipeline::files::summary);
    Table table{{}, std::vector<std::vector<Cell>>(summary.rows.size())};
    for (const auto& [column, heading] : headings) {
      if (!summary.find(column)) continue;
      const std::vector<double> values = summary.numbers(column);
      if (std::none_of(values.begin(), values.end(), [](double value) { return value > 0; }))
        continue;
      table.columns.push_back(heading);
      const double factor = heading.ends_with('%') ? 100 : 1;
      for (std::size_t row = 0; row < values.size(); ++row) {
        table.rows[row].emplace_back(factor * values[row]);
      }
    }
    page.table(table, shown.compared() ? "Year by year: " + shown.names[run] : "Year by year");
  }
}

}  // namespace aedescast::report
