#include "forecast/forecast.h"

#include "brief_table.h"
#include "core/fail.h"
#include "core/statistics.h"
#include "forecast/hindcast.h"
#include "forecast/result_names.h"
#include "observation_options.h"

namespace aedescast::cli {
namespace {

ForecastJob prepare(const Invocation& invocation, const std::vector<std::string>& results) {
  if (std::filesystem::path(invocation.operand).extension() == ".csv") {
    fail<ConfigError>("{}: is a table and no configuration; give it as --table",
                      invocation.operand);
  }
  ForecastJob job = prepare_forecast_job(invocation, results);
  if (invocation.has("--observations") && job.document.find("input") == nullptr &&
      job.document.find("synthetic") == nullptr) {
    invocation.log.note(
        "no weather is named, so the usual files are sought; to forecast from the table alone, "
        "give it as --table");
  }
  return job;
}

void point_to_report(const Invocation& invocation, const ForecastJob& job) {
  invocation.log.note(fmt::format("the results are in {}, and aedescast report draws them",
                                  job.config.output.directory.string()));
}

void hindcast_action(const Invocation& invocation) {
  const ForecastJob job = prepare(invocation, forecast::files::of_hindcast);
  print_in_brief(forecast::hindcast(job.config, job.settings, invocation.log, invocation.progress),
                 {"lead_days", "method", "forecasts", "wis", "skill_vs_seasonal",
                  "skill_vs_persistence", "coverage_50", "coverage_90", "mae", "model_weight"});
  point_to_report(invocation, job);
}

void forecast_action(const Invocation& invocation) {
  if (invocation.has("--hindcast")) return hindcast_action(invocation);
  const ForecastJob job = prepare(invocation, forecast::files::of_forecast);
  Table table = forecast::forecast(job.config, job.settings, invocation.command_line,
                                   invocation.log, invocation.progress);
  point_to_report(invocation, job);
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
