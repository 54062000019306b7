#include "forecast/forecast.h"

#include "brief_table.h"
#include "core/statistics.h"
#include "forecast/hindcast.h"
#include "forecast/result_names.h"
#include "observation_options.h"

namespace aedescast::cli {
namespace {

void hindcast_action(const Invocation& invocation) {
  const ForecastJob job = prepare_forecast_job(invocation, forecast::files::of_hindcast);
  print_in_brief(forecast::hindcast(job.config, job.settings, invocation.log, invocation.progress),
                 {"lead_days", "method", "forecasts", "wis", "skill_vs_seasonal",
                  "skill_vs_persistence", "coverage_50", "coverage_90", "mae", "model_weight"});
}

void forecast_action(const Invocation& invocation) {
  if (invocation.has("--hindcast")) return hindcast_action(invocation);
  const ForecastJob job = prepare_forecast_job(invocation, forecast::files::of_forecast);
  Table table = forecast::forecast(job.config, job.settings, invocation.command_line,
                                   invocation.log, invocation.progress);
  if (table.columns.front() != forecast::columns::location) {
    return print_in_brief(table, {table.find("method") ? "method" : "variable", "start", "end",
                                  "q0.05", "q0.5", "q0.95"});
  }
  // The total of all places, and then the twenty likeliest to pass their threshold.
  Table leading{table.columns, {table.rows.back()}};
  table.rows.pop_back();
  for (const std::size_t row : largest_first(table.numbers(forecast::columns::exceedance))) {
    if (leading.rows.size() <= 20) leading.rows.push_back(table.rows[row]);
  }
  print_in_brief(leading,
                 {"location", "start", "end", "q0.05", "q0.5", "q0.95", "threshold", "exceedance"});
}

const Registration forecast_command({
    .name = "forecast",
    .group = Group::forecast,
    .summary = "Forecast cases by district, and mosquitoes and infections, for the months ahead",
    .operand = {"CONFIG", "Configuration, with [observations] if there are recent counts", false},
    .takes_settings = true,
    .options = with_observation_options(
        {{"--table", "FILE", "Table of cases and weather for each place; no other input is needed",
          "forecast.table"},
         {"--days", "N", "Days to forecast", "forecast.days"},
         {"--until", "DATE", "Last day to forecast, in place of --days", "forecast.until"},
         {"--hindcast", "", "Forecast from past dates instead, and score the forecasts"}}),
    .action = forecast_action,
});

}  // namespace
}  // namespace aedescast::cli
