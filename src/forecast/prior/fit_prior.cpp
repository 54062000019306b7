#include "forecast/prior/fit_prior.h"

#include "core/fail.h"
#include "forecast/history.h"
#include "forecast/prior/prior.h"

namespace aedescast::forecast {
namespace {

/// Other leads are interpolated.
constexpr std::array prior_lead_months{0.25, 0.5, 1.0, 2.0, 3.0, 6.0, 9.0, 12.0, 18.0};

std::vector<model::LeadPrior> learn_from_table(const Inputs& inputs, Log& log) {
  const CountMatrix counts(inputs.places, inputs.settings.observations.file.kind,
                           inputs.calendar());
  const int steps = counts.intervals().counted();
  Ensemble ensemble(inputs.config, *inputs.source, inputs.weather, inputs.weather.last, 0, log);
  const model::History history = gather_history(inputs, counts, ensemble, {steps}, log);
  if (steps < 5 * history.steps_per_year || history.covariates.back().size() == 0) {
    fail<InputError>("{}: a prior needs five years of counts, temperature and rain; leave it out",
                     inputs.counts_file().string());
  }
  model::ForecasterOptions options =
      forecaster_options(inputs.settings.forecast, counts.intervals(), 1, 0);
  std::vector<double> lead_months;
  for (const double months : prior_lead_months) {
    if (months < 0.9 * history.months_in(1)) continue;
    lead_months.push_back(months);
    options.leads.push_back(history.steps_in(months));
  }
  model::Forecaster forecaster(history, {}, options);
  forecaster.forecast(steps - 1);
  std::vector<model::LeadPrior> parts;
  for (std::size_t i = 0; i < lead_months.size(); ++i) {
    model::LeadPrior part = forecaster.models()[i].learnt();
    part.lead_months = lead_months[i];
    if (part.products.allFinite()) parts.push_back(std::move(part));
  }
  return parts;
}

}  // namespace

Table fit_prior(std::span<const std::string> tables, const pipeline::Config& config,
                Settings settings, Log& log, const Progress& progress) {
  if (tables.empty()) fail<ConfigError>("--table: not given; name each table of cases and weather");
  std::vector<model::LeadPrior> parts;
  for (double done = 0; const std::string& table : tables) {
    if (progress) progress(done++ / static_cast<double>(tables.size()), table);
    settings.forecast.table = table;
    for (auto& part : learn_from_table(read_inputs(config, settings, log), log)) {
      parts.push_back(std::move(part));
    }
  }
  return to_table(model::mean_prior(parts));
}

}  // namespace aedescast::forecast
