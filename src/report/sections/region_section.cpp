#include <fmt/format.h>

#include "core/statistics.h"
#include "core/table.h"
#include "ingest/results/period_reader.h"
#include "report/charts/chart.h"
#include "report/export/region_totals.h"
#include "report/sections/run_sections.h"
#include "report/wording.h"

namespace aedescast::report {
namespace {

constexpr std::size_t most_region_bars = 15;

/// A figure for each region over all the days shown.
struct RegionColumn {
  std::string_view variable;
  const char* source;  ///< the column of RegionTotals
  std::string heading;
  std::optional<double> sum_over = {};  ///< years are summed and divided by this, not averaged
  std::vector<std::vector<double>> by_run = {};
};

void fill_region_columns(std::vector<RegionColumn>& columns, const ShownRuns& shown,
                         const ingest::Zoning& zoning, const Progress& progress) {
  const std::vector<Period> years = shown.years();
  double years_read = 0;
  for (const ingest::RunFolder& run : shown.folders) {
    RegionTotals totals(run, zoning);
    for (const Period days : years) {
      for (const char* name : {"infections", "adults", "r0"}) {
        progress(years_read / static_cast<double>(years.size() * shown.folders.size()), "regions");
        if (!shown.all_have(name)) continue;
        const Variable& variable = run.variable(name);
        totals.add(variable, days, ingest::PeriodReader(run, variable, days).read(days));
      }
      ++years_read;
    }
    const Table yearly = totals.table(false);
    for (RegionColumn& column : columns) {
      const std::vector<double> values = yearly.numbers(column.source);
      std::vector<double>& combined = column.by_run.emplace_back(zoning.regions.size());
      for (std::size_t row = 0; row < values.size(); ++row) {
        const double weight = time_weight(OverTime::mean, years[row % years.size()], shown.days);
        combined[row / years.size()] +=
            values[row] * (column.sum_over ? 1 / *column.sum_over : weight);
      }
    }
  }
}

Drawing draw_region_bars(const RegionColumn& column, const ShownRuns& shown,
                         const ingest::Zoning& zoning) {
  std::vector<std::size_t> order = largest_first(column.by_run.front());
  BarChart chart{column.heading};
  if (order.size() > most_region_bars) {
    order.resize(most_region_bars);
    chart.title += fmt::format(", the {} highest", most_region_bars);
  }
  for (const std::size_t region : order) chart.categories.push_back(zoning.regions[region].name);
  for (std::size_t run = 0; run < column.by_run.size(); ++run) {
    Bars& bars = chart.bars.emplace_back(Bars{shown.compared() ? shown.names[run] : "", {}});
    bars.colour = run == 0 ? 0 : grey_series;
    for (const std::size_t region : order) bars.values.push_back(column.by_run[run][region]);
  }
  return draw(chart);
}

Table region_table(const std::vector<RegionColumn>& columns, const ShownRuns& shown,
                   const ingest::Zoning& zoning) {
  const Field people = shown.run().population(to_date(shown.days.last, shown.calendar()).year);
  Table table{{"Region", "People"}, {}};
  for (const RegionColumn& column : columns) {
    table.columns.push_back(column.heading);
    if (shown.compared()) table.columns.emplace_back("in the baseline");
  }
  for (std::size_t region = 0; region < zoning.regions.size(); ++region) {
    std::vector<Cell>& row = table.rows.emplace_back();
    row.emplace_back(zoning.regions[region].name);
    row.emplace_back(SpatialAggregate(shown.run().land(), people, &zoning.zones[region]).people());
    for (const RegionColumn& column : columns) {
      for (const auto& values : column.by_run) row.emplace_back(values[region]);
    }
  }
  Table sorted{table.columns, {}};
  for (const std::size_t row :
       largest_first(table.numbers(table.columns[columns.empty() ? 1 : 2]))) {
    sorted.rows.push_back(std::move(table.rows[row]));
  }
  return sorted;
}

}  // namespace

void add_region_section(Page& page, const ShownRuns& shown, const ingest::Zoning& zoning,
                        const Progress& progress) {
  std::vector<RegionColumn> columns{
      {"infections", "infections", "Infections", 1},
      {"infections", "incidence_per_100k", "I" + shown.incidence_label().substr(1),
       shown.years_to_average()},
      {"r0", "r0", "Mean R0"},
      {"adults", "adults", "Adult females " + shown.per_area()}};
  std::erase_if(columns, [&](const RegionColumn& one) { return !shown.all_have(one.variable); });
  fill_region_columns(columns, shown, zoning, progress);

  page.section("Regions");
  page.paragraph(
      describe_coverage(zoning, shown.run(), to_date(shown.days.last, shown.calendar()).year) +
      ". A cell that a border cuts is split by area.");
  std::size_t charts = 0;
  for (const RegionColumn& column : columns) {
    if (column.heading == "Infections" || ++charts > 2) continue;
    page.figure(fmt::format("regions_{}", column.source), draw_region_bars(column, shown, zoning));
  }
  page.table(region_table(columns, shown, zoning),
             readable(shown.days, shown.calendar()) + ". Click a heading to sort.");
}

}  // namespace aedescast::report
