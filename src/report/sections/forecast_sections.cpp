#include <fmt/format.h>

#include <algorithm>

#include "core/table.h"
#include "forecast/result_names.h"
#include "pipeline/outputs.h"
#include "report/charts/chart.h"
#include "report/charts/interval_series.h"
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

Chart fan_chart(std::string title, std::string label, const Table& quantiles) {
  const std::vector<double> days = interval_middles(quantiles);
  return {.title = std::move(title),
          .x = {.scale = Scale::date},
          .y = {std::move(label)},
          .series = {interval_series("median", quantiles, "q0.5", Mark::line, 0)},
          .bands = {{"90%", days, quantiles.numbers("q0.05"), quantiles.numbers("q0.95")},
                    {"50%", days, quantiles.numbers("q0.25"), quantiles.numbers("q0.75")}}};
}

void add_count_forecast(Page& page, const Table& counts, const Table& recent) {
  if (counts.rows.empty()) return;
  const std::string kind = counts.texts(forecast::columns::variable).front();
  Chart chart = fan_chart("Forecast of counted " + kind, kind,
                          rows_where(counts, forecast::columns::method, "blend"));
  chart.series.push_back(interval_series("median of the model alone",
                                         rows_where(counts, forecast::columns::method, "model"),
                                         "q0.5", Mark::dashed_line, 1));
  chart.series.push_back(
      observed_series(rows_where(recent, forecast::columns::variable, "observed"), "value"));
  chart.wide = true;
  page.figure(
      "forecast_counts", draw(chart),
      "The bands take in the weather, chance in counting and the errors of past forecasts.");
}

void add_outlook_section(Page& page, const std::filesystem::path& directory) {
  page.section("Forecast");
  const Table quantiles = ingest::read_written_csv(directory / forecast::files::forecast);
  const Table recent = ingest::read_written_csv(directory / forecast::files::forecast_recent);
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

Chart by_lead_chart(std::string title, ChartAxis y, const Table& scores, std::string_view column) {
  Chart chart{std::move(title), {"days ahead"}, std::move(y)};
  for (const std::string& method : distinct_texts(scores, forecast::columns::method)) {
    const Table rows = rows_where(scores, forecast::columns::method, method);
    chart.series.push_back({method, rows.numbers(forecast::columns::lead_days),
                            rows.numbers(column), Mark::line_and_points});
  }
  return chart;
}

void add_hindcast_section(Page& page, const std::filesystem::path& directory) {
  page.section("Hindcast");
  const Table scores = ingest::read_written_csv(directory / forecast::files::hindcast);
  const Table blend = rows_where(
      ingest::read_written_csv(directory / forecast::files::hindcast_forecasts), "method", "blend");
  const std::vector<std::string> leads = distinct_texts(blend, forecast::columns::lead_days);
  if (leads.empty()) return;
  std::vector<std::string> shown{leads[(leads.size() - 1) / 3]};
  if (leads.size() > 1) shown.push_back(leads.back());

  page.paragraph(
      "Each forecast used only the weather and the counts known on its date. The blend "
      "is what forecast issues; counts_only is the same without the model, so the gap "
      "between them is what the model adds.");
  page.figure("hindcast_score",
              draw(by_lead_chart("Weighted interval score (lower is better)", {}, scores, "wis")));
  Chart coverage = by_lead_chart("Counts inside the 90% interval", {.scale = Scale::percent},
                                 scores, "coverage_90");
  coverage.y_guides = {{0.9}};
  page.figure("hindcast_coverage", draw(coverage));
  for (const std::string& lead : shown) {
    const Table rows = rows_where(blend, forecast::columns::lead_days, lead);
    Chart chart = fan_chart(fmt::format("Forecasts made {} days ahead", lead), "count", rows);
    chart.series.push_back(observed_series(rows, forecast::columns::observed));
    chart.wide = true;
    page.figure("hindcast_" + lead + "_days", draw(chart));
  }
  page.table(scores, "Skill is the share by which the score beats that baseline's.");
}

}  // namespace

void add_forecast_sections(Page& page, const std::filesystem::path& directory) {
  if (exists(directory / forecast::files::forecast)) add_outlook_section(page, directory);
  if (exists(directory / forecast::files::hindcast)) add_hindcast_section(page, directory);
}

}  // namespace aedescast::report
