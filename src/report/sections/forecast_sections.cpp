#include <fmt/format.h>

#include <algorithm>

#include "core/table.h"
#include "forecast/result_names.h"
#include "pipeline/outputs.h"
#include "report/charts/chart.h"
#include "report/charts/interval_series.h"
#include "report/districts/district_section.h"
#include "report/sections/sections.h"

namespace aedescast::report {
namespace {

/// Sums become rates, so that a short last step does not look like a fall.
void divide_by_days(Table& table) {
  const auto [starts, ends] = interval_ends(table);
  for (std::size_t row = 0; row < table.rows.size(); ++row) {
    for (Cell& cell : table.rows[row]) {
      if (auto* sum = std::get_if<double>(&cell))
        *sum /= std::max(1.0, ends[row] - starts[row] + 1);
    }
  }
}

/// The whole domain comes first. The files of release 0.1.0 have no other location, and no column.
Table of_first_location(Table table) {
  if (!table.find(forecast::columns::location) || table.rows.empty()) return table;
  return rows_where(table, forecast::columns::location,
                    table.texts(forecast::columns::location)[0]);
}

/// Of one place, where the simulation has a forecast of its own.
void add_count_forecast(Page& page, const Table& counts, const Table& recent) {
  const Table model = rows_where(counts, forecast::columns::method, forecast::methods::model);
  if (model.rows.empty()) return;
  const std::string kind = counts.texts(forecast::columns::variable).front();
  Chart chart = fan_chart("Forecast of counted " + kind, kind,
                          rows_where(counts, forecast::columns::method, forecast::methods::blend));
  chart.series.push_back(
      interval_series("median of the model alone", model, "q0.5", Mark::dashed_line, 1));
  chart.series.push_back(
      observed_series(rows_where(recent, forecast::columns::variable, "observed"), "value"));
  chart.wide = true;
  page.figure("forecast_counts", draw(chart),
              "The bands are as wide as the errors of past forecasts call for.");
}

void add_ensemble_section(Page& page, const std::filesystem::path& directory) {
  page.section("Forecast by the simulation");
  const Table quantiles =
      of_first_location(ingest::read_written_csv(directory / forecast::files::forecast));
  const Table recent =
      of_first_location(ingest::read_written_csv(directory / forecast::files::forecast_recent));
  if (exists(directory / forecast::files::forecast_counts)) {
    add_count_forecast(page, ingest::read_written_csv(directory / forecast::files::forecast_counts),
                       recent);
  }
  const Table members = ingest::read_written_csv(directory / forecast::files::forecast_members);
  page.paragraph(fmt::format(
      "The bands below show only how much the weather matters, from {} earlier years of it. They "
      "leave out the model's own error, which is usually larger.",
      distinct_texts(members, forecast::columns::weather_year).size()));
  for (const std::string& name : distinct_texts(quantiles, forecast::columns::variable)) {
    const pipeline::Output* output = pipeline::find_output(name);
    if (output == nullptr) continue;
    const Variable& about = *output;
    std::string label(about.units == "1" ? "" : about.units);
    if (about.per_hectare()) label = "per reference area";
    Table coming = rows_where(quantiles, forecast::columns::variable, name);
    Table past = rows_where(recent, forecast::columns::variable, name);
    if (about.over_time == OverTime::sum) {
      label = "a day";
      divide_by_days(coming);
      divide_by_days(past);
    }
    Chart chart = fan_chart(fmt::format("{}: {}", name, about.long_name), label, coming);
    chart.series.push_back(
        interval_series("on observed weather", past, "value", Mark::line, grey_series));
    page.figure("forecast_" + name, draw(chart));
  }
}

}  // namespace

void add_forecast_sections(Page& page, const std::filesystem::path& directory,
                           const DistrictOutlook& outlook) {
  if (!outlook.layers.empty()) add_district_section(page, outlook);
  if (!outlook.layers.empty() && outlook.layers.front().counted &&
      !exists(directory / forecast::files::hindcast)) {
    page.paragraph(
        "How well such forecasts do here has not been measured. To see that in this report, run "
        "the same forecast command with --hindcast first.");
  }
  add_hindcast_section(page, directory);
  if (!outlook.layers.empty()) add_district_table(page, outlook);
  if (exists(directory / forecast::files::forecast)) add_ensemble_section(page, directory);
}

}  // namespace aedescast::report
