#include "study/forecast/forecast.h"

#include <fmt/core.h>

#include "brief_table.h"
#include "evidence_job.h"
#include "study/forecast/hindcast.h"

namespace aedescast::cli {
namespace {

void hindcast_action(const Invocation& invocation) {
  const EvidenceJob job =
      prepare_evidence_job(invocation, {"hindcast.csv", "hindcast_forecasts.csv"});
  const study::Hindcast result =
      study::hindcast(job.config, job.settings, invocation.log, invocation.progress);
  write_csv(job.file("hindcast_forecasts.csv"), result.forecasts);
  write_csv(job.file("hindcast.csv"), result.scores);
  fmt::print("{}", to_aligned_text(result.scores));
}

void forecast_action(const Invocation& invocation) {
  if (invocation.has("--hindcast")) return hindcast_action(invocation);
  const EvidenceJob job =
      prepare_evidence_job(invocation, {"forecast.nc", "forecast.csv", "forecast_members.csv",
                                        "forecast_recent.csv", "forecast_counts.csv"});
  const study::Forecast result =
      study::forecast(job.config, job.settings, job.file("forecast.nc"), invocation.command_line,
                      invocation.log, invocation.progress);
  write_csv(job.file("forecast_members.csv"), result.members);
  write_csv(job.file("forecast_recent.csv"), result.recent);
  write_csv(job.file("forecast.csv"), result.quantiles);
  if (result.counts) {
    write_csv(job.file("forecast_counts.csv"), *result.counts);
  } else {
    // An earlier forecast's counts would pass for this one's.
    std::filesystem::remove(job.file("forecast_counts.csv"));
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
    .options = with_evidence_options(
        {{"--days", "N", "Days to forecast", "forecast.days"},
         {"--until", "DATE", "Last day to forecast, in place of --days", "forecast.until"},
         {"--hindcast", "", "Forecast from past dates instead, and score the forecasts"}}),
    .action = forecast_action,
});

}  // namespace
}  // namespace aedescast::cli
