#include "forecast/prior/fit_prior.h"

#include <fmt/core.h>

#include "forecast/result_names.h"
#include "observation_options.h"

namespace aedescast::cli {
namespace {

void fit_prior_action(const Invocation& invocation) {
  const ForecastJob job = prepare_forecast_job(invocation, {forecast::files::prior});
  const auto tables =
      invocation.has("--table") ? invocation.values.at("--table") : std::vector<std::string>{};
  output::write_csv(
      job.file(forecast::files::prior),
      forecast::fit_prior(tables, job.config, job.settings, invocation.log, invocation.progress));
  fmt::print("{}\n", job.file(forecast::files::prior).string());
}

const Registration fit_prior_command({
    .name = "fit-prior",
    .group = Group::forecast,
    .summary = "Fit the prior: the experience of other countries from which forecasts start",
    .operand = {"CONFIG", "Configuration, if the tables need settings to be read", false},
    .takes_settings = true,
    .options = {{"--table", "FILE", "Table of cases and weather by place; may be repeated", "",
                 true},
                {"--overwrite", "", "Replace the prior in the folder"}},
    .action = fit_prior_action,
});

}  // namespace
}  // namespace aedescast::cli
