#include "forecast/forecast.h"

#include <fmt/format.h>

#include "brief_table.h"
#include "forecast/hindcast.h"
#include "forecast/result_names.h"
#include "observation_options.h"

namespace aedescast::cli {
namespace {

void hindcast_action(const Invocation& invocation) {
  const ForecastJob job = prepare_forecast_job(
      invocation, {forecast::files::hindcast, forecast::files::hindcast_forecasts});
  const forecast::Hindcast result =
      forecast::hindcast(job.config, job.settings, invocation.log, invocation.progress);
  output::write_csv(job.file(forecast::files::hindcast_forecasts), result.forecasts);
  output::write_csv(job.file(forecast::files::hindcast), result.scores);
  fmt::print("{}", to_aligned_text(result.scores));
}

void forecast_action(const Invocation& invocation) {
  if (invocation.has("--hindcast")) return hindcast_action(invocation);
  const ForecastJob job = prepare_forecast_job(
      invocation, {"forecast.nc", forecast::files::forecast, forecast::files::forecast_members,
                   forecast::files::forecast_recent, forecast::files::forecast_counts});
  const forecast::Forecast result =
      forecast::forecast(job.config, job.settings, job.file("forecast.nc"), invocation.command_line,
                         invocation.log, invocation.progress);
  output::write_csv(job.file(forecast::files::forecast_members), result.members);
  output::write_csv(job.file(forecast::files::forecast_recent), result.recent);
  output::write_csv(job.file(forecast::files::forecast), result.quantiles);
  if (result.counts) {
    output::write_csv(job.file(forecast::files::forecast_counts), *result.counts);
  } else {
    // An earlier forecast's counts would pass for this one's.
    std::filesystem::remove(job.file(forecast::files::forecast_counts));
  }
  const bool counted = result.counts && !result.counts->rows.empty();
  print_in_brief(counted ? *result.counts : result.quantiles,
                 {counted ? "method" : "variable", "start", "end", "q0.05", "q0.5", "q0.95"});
}

const Registration forecast_command({
    .name = "forecast",
    .group = Group::forecast,
    .summary = "Forecast the weeks ahead, with the weather of each earlier year",
    .operand = {"CONFIG", "Configuration, with [observations] if there are recent counts", false},
    .takes_settings = true,
    .options = with_observation_options(
        {{"--days", "N", "Days to forecast", "forecast.days"},
         {"--until", "DATE", "Last day to forecast, in place of --days", "forecast.until"},
         {"--hindcast", "", "Forecast from past dates instead, and score the forecasts"}}),
    .action = forecast_action,
});

}  // namespace
}  // namespace aedescast::cli
