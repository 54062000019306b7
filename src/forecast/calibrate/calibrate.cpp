#include "forecast/calibrate/calibrate.h"

#include <algorithm>
#include <array>
#include <cmath>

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
    const double fitted = free[i].has_effect ? free[i].value_at(point[i]) : no_value;
    table.rows.push_back({free[i].key, free[i].start, fitted, free[i].low, free[i].high});
  }
  const auto add = [&](const char* name, double CountFit::*figure) {
    table.rows.push_back({name, before.*figure, after.*figure, no_value, no_value});
  };
  add("observations.reporting_rate", &CountFit::reporting_rate);
  add("dispersion", &CountFit::dispersion);
  add("log_likelihood", &CountFit::log_likelihood);
  return table;
}

/// The fit of the counts at any point. An unstable run has none, which is NaN throughout.
class TrialFits {
 public:
  TrialFits(const TrialRuns& runs, std::span<const Count> counts, Range rates)
      : runs_(runs), counts_(counts), observed_(values_of(counts)), rates_(rates) {}

  CountFit at(std::span<const double> point) {
    Log discarded;
    try {
      return fit_counts(observed_, runs_.model(point, counts_, discarded), rates_.low, rates_.high);
    } catch (const NumericalError& error) {
      if (unstable_runs_++ == 0) first_failure_ = error.what();
      return {no_value, no_value, no_value};
    }
  }

  /// Throws NumericalError if the search found no stable run.
  void tell_of_unstable_runs(const SearchResult& best, Log& log) const {
    if (!std::isfinite(best.value)) {
      fail<NumericalError>("calibrate.parameters: every run of the search was unstable. {}",
                           first_failure_);
    }
    if (unstable_runs_ == 0) return;
    log.warn(
        fmt::format("{} of the search's runs were unstable and were passed over. The first: {}",
                    unstable_runs_, first_failure_));
  }

 private:
  const TrialRuns& runs_;
  std::span<const Count> counts_;
  std::vector<double> observed_;
  Range rates_;
  int unstable_runs_ = 0;
  std::string first_failure_;
};

/// The search leaves a setting that changes nothing just anywhere, so this puts it back. It is
/// tried at the best point, since one setting can switch another on.
void restore_idle_settings(std::span<FreeSetting> free, SearchResult& best, TrialFits& fits,
                           Log& log) {
  constexpr double least_change = 1e-3;  // in the log-likelihood
  for (std::size_t i = 0; i < free.size(); ++i) {
    const double start = free[i].position_of(free[i].start);
    const auto changes_fit = [&](double position) {
      std::vector<double> point = best.point;
      point[i] = position;
      return !(std::abs(fits.at(point).log_likelihood - best.value) < least_change);
    };
    free[i].has_effect = std::ranges::any_of(std::array{0.0, 1.0, 0.5, start}, changes_fit);
    if (free[i].has_effect) continue;
    best.point[i] = start;
    log.warn(fmt::format(
        "{} has no effect on the fit from {:g} to {:g}, so it is not fitted and stays {:g}; remove "
        "it from calibrate.parameters",
        free[i].key, free[i].low, free[i].high, free[i].start));
  }
}

void warn_of_doubtful_fit(std::span<const FreeSetting> free, const SearchResult& best, Log& log) {
  if (!best.converged) {
    log.warn("the search used all its runs before it settled; raise calibrate.max_runs");
  }
  for (std::size_t i = 0; i < free.size(); ++i) {
    if (!free[i].has_effect || (best.point[i] > 0.005 && best.point[i] < 0.995)) continue;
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
  std::vector<FreeSetting> free = free_settings(plan.parameters, config);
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
  if (total_of(values_of(training)) == 0) {
    fail<InputError>("{}: every count of the training period is 0; choose a period with some {}",
                     settings.observations.file.path.string(), name_of(observations.kind));
  }
  const std::optional<double> given_rate = settings.observations.reporting_rate;
  if (given_rate) log.note("observations.reporting_rate is set, so it is kept and not fitted");

  const TrialRuns trials(document, free, inputs, source->domain().land, observations);
  TrialFits fits(
      trials, training,
      {given_rate.value_or(1e-15), given_rate.value_or(std::min(1e15, observations.max_rate()))});
  std::vector<double> start;
  start.reserve(free.size());
  for (const FreeSetting& one : free) start.push_back(one.position_of(one.start));
  double runs = 0;
  SearchResult best = maximise(
      [&](std::span<const double> point) {
        if (progress) progress(runs++ / (plan.max_runs + 1), "fitting");
        return fits.at(point).log_likelihood;
      },
      start, plan.max_runs);
  fits.tell_of_unstable_runs(best, log);
  restore_idle_settings(free, best, fits, log);
  if (progress) progress(1, "fitting");
  log.note(fmt::format("fitted {} counts in {} runs", training.size(), best.evaluations));
  warn_of_doubtful_fit(free, best, log);

  const CountFit fit = fits.at(best.point);
  settings.observations.reporting_rate = fit.reporting_rate;
  Calibration result{fitted_table(free, best.point, fits.at(start), fit),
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
