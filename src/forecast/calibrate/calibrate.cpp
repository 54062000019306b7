#include "forecast/calibrate/calibrate.h"

#include <algorithm>

#include "core/fail.h"
#include "core/settings/table.h"
#include "forecast/calibrate/free_setting.h"
#include "forecast/calibrate/likelihood.h"
#include "forecast/calibrate/search.h"
#include "forecast/result_names.h"
#include "forecast/score/agreement.h"
#include "pipeline/inputs.h"
#include "pipeline/shared_inputs.h"

namespace aedescast::forecast {
namespace {

/// Runs the model at points of the unit cube that the free settings span.
class TrialRuns {
 public:
  TrialRuns(const Document& document, std::span<const FreeSetting> free,
            pipeline::SharedInputs& inputs, const Land& land, const Observations& observations)
      : document_(document),
        free_(free),
        inputs_(inputs),
        land_(land),
        observations_(observations) {}

  pipeline::Config config_at(std::span<const double> point) const {
    std::vector<Assignment> changes(free_.size());
    for (std::size_t i = 0; i < free_.size(); ++i) {
      changes[i] = {free_[i].key, Value{free_[i].value_at(point[i])}, "calibrate.parameters"};
    }
    return pipeline::vary(document_, changes);
  }

  std::vector<double> model(std::span<const double> point, std::span<const Count> counts,
                            Log& log) const {
    const pipeline::Config config = config_at(point);
    const auto source = inputs_.open(config, log);
    if (!std::ranges::equal(source->domain().land.cells(), land_.cells())) {
      fail<ConfigError>("calibrate.parameters: one of these settings changes the grid; remove it");
    }
    pipeline::Simulation simulation(config, *source, log);
    return model_counts(simulation, observations_, counts);
  }

 private:
  const Document& document_;
  std::span<const FreeSetting> free_;
  pipeline::SharedInputs& inputs_;
  const Land& land_;
  const Observations& observations_;
};

void append_period(Table& all, const std::string& period, Table part) {
  all.columns = std::move(part.columns);
  all.columns.insert(all.columns.begin(), columns::period);
  for (auto& row : part.rows) {
    row.insert(row.begin(), period);
    all.rows.push_back(std::move(row));
  }
}

Table fitted_table(std::span<const FreeSetting> free, std::span<const double> point,
                   const CountFit& before, const CountFit& after) {
  Table table{{"setting", "start", "fitted", "low", "high"}, {}};
  for (std::size_t i = 0; i < free.size(); ++i) {
    table.rows.push_back(
        {free[i].key, free[i].start, free[i].value_at(point[i]), free[i].low, free[i].high});
  }
  const auto add = [&](const char* name, double CountFit::*figure) {
    table.rows.push_back({name, before.*figure, after.*figure, no_value, no_value});
  };
  add("observations.reporting_rate", &CountFit::reporting_rate);
  add("dispersion", &CountFit::dispersion);
  add("log_likelihood", &CountFit::log_likelihood);
  return table;
}

void warn_of_doubtful_fit(std::span<const FreeSetting> free, const SearchResult& best, Log& log) {
  if (!best.converged) {
    log.warn("the search used all its runs before it settled; raise calibrate.max_runs");
  }
  for (std::size_t i = 0; i < free.size(); ++i) {
    if (best.point[i] > 0.005 && best.point[i] < 0.995) continue;
    log.warn(fmt::format("{} ended at its bound, {:.4g}; the counts may not determine it",
                         free[i].key, free[i].value_at(best.point[i])));
  }
}

}  // namespace

Calibration calibrate(const Document& document, Log& log, const Progress& progress) {
  const pipeline::Config config = pipeline::read_config(document);
  auto settings = read_forecast_settings(document);
  const CalibrateSettings& plan = settings.calibrate;
  if (!plan.train_end) {
    fail<ConfigError>(
        "calibrate.train_end: not set; give the last day to fit, and leave some "
        "seasons after it to test the fit on");
  }
  const std::vector<FreeSetting> free = free_settings(plan.parameters, config);
  if (free.empty()) log.note("calibrate.parameters is empty, so no setting of the model is fitted");

  pipeline::SharedInputs inputs(config);
  const auto source = inputs.open(config, log);
  log.repeat(inputs.lines());
  const Calendar calendar = source->domain().calendar;
  const Observations observations =
      load_observations(settings.observations, config, source->domain(), log);
  const Period run = pipeline::Simulation(config, *source, log).period();
  const Period training_days = between(run, plan.train_start, plan.train_end, calendar);
  const auto training = require_counts(observations, training_days, calendar, free.size() + 5,
                                       "check the years of the run and calibrate.train_end");
  const std::vector<double> observed = values_of(training);
  if (total_of(observed) == 0) {
    fail<InputError>("{}: every count of the training period is 0; choose a period with some {}",
                     settings.observations.file.path.string(), name_of(observations.kind));
  }
  const std::optional<double> given_rate = settings.observations.reporting_rate;
  if (given_rate) log.note("observations.reporting_rate is set, so it is kept and not fitted");

  const TrialRuns trials(document, free, inputs, source->domain().land, observations);
  const auto fit_at = [&](std::span<const double> point) {
    Log discarded;
    return fit_counts(observed, trials.model(point, training, discarded),
                      given_rate.value_or(1e-15),
                      given_rate.value_or(std::min(1e15, observations.max_rate())));
  };
  std::vector<double> start;
  start.reserve(free.size());
  for (const FreeSetting& one : free) start.push_back(one.position_of(one.start));
  double runs = 0;
  const SearchResult best = maximise(
      [&](std::span<const double> point) {
        if (progress) progress(runs++ / (plan.max_runs + 1), "fitting");
        return fit_at(point).log_likelihood;
      },
      start, plan.max_runs);
  if (progress) progress(1, "fitting");
  log.note(fmt::format("fitted {} counts in {} runs", training.size(), best.evaluations));
  warn_of_doubtful_fit(free, best, log);

  const CountFit fit = fit_at(best.point);
  settings.observations.reporting_rate = fit.reporting_rate;
  Calibration result{fitted_table(free, best.point, fit_at(start), fit),
                     {},
                     record_of(trials.config_at(best.point), settings)};
  const auto add_scores = [&](const std::string& period, std::span<const Count> counts) {
    Scores scores = score_counts(observations, counts, trials.model(best.point, counts, log),
                                 calendar, fit.reporting_rate);
    append_period(result.scores.metrics, period, std::move(scores.metrics));
    append_period(result.scores.series, period, std::move(scores.series));
  };
  add_scores("training", training);
  log.repeat(inputs.lines());
  const auto later = counts_within(observations.counts, {training_days.last + 1, run.last});
  if (later.empty()) {
    log.warn("no counts follow calibrate.train_end, so the fit has not been tested");
  } else {
    add_scores("held_out", later);
  }
  return result;
}

}  // namespace aedescast::forecast
