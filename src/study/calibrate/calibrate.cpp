#include "study/calibrate/calibrate.h"

#include <algorithm>

#include "core/fail.h"
#include "pipeline/inputs.h"
#include "pipeline/settings/catalogue.h"
#include "study/batch/variant.h"
#include "study/calibrate/free_setting.h"
#include "study/calibrate/likelihood.h"
#include "study/calibrate/search.h"
#include "study/score/agreement.h"

namespace aedescast::study {
namespace {

/// Runs the model at points of the unit cube that the free settings span.
class TrialRuns {
 public:
  TrialRuns(const pipeline::Document& document, std::span<const FreeSetting> free,
            ingest::Source& source, const Evidence& evidence)
      : document_(document), free_(free), source_(source), evidence_(evidence) {}

  pipeline::Config config_at(std::span<const double> point) const {
    std::vector<pipeline::Assignment> changes(free_.size());
    for (std::size_t i = 0; i < free_.size(); ++i) {
      changes[i] = {free_[i].key, pipeline::Value{free_[i].value_at(point[i])},
                    "calibrate.parameters"};
    }
    return vary(document_, changes);
  }

  std::vector<double> model(std::span<const double> point, std::span<const Count> counts,
                            Log& log) const {
    const pipeline::Config config = config_at(point);
    const bool inputs_change = std::any_of(free_.begin(), free_.end(), [](const FreeSetting& one) {
      return pipeline::is_under(one.key, "input") || pipeline::is_under(one.key, "synthetic");
    });
    const auto reopened = inputs_change ? pipeline::open_source(config, log) : nullptr;
    if (reopened &&
        !std::ranges::equal(reopened->domain().land.cells(), source_.domain().land.cells())) {
      fail<ConfigError>("calibrate.parameters: one of these settings changes the grid; remove it");
    }
    pipeline::Simulation simulation(config, reopened ? *reopened : source_, log);
    return model_counts(simulation, evidence_, counts);
  }

 private:
  const pipeline::Document& document_;
  std::span<const FreeSetting> free_;
  ingest::Source& source_;
  const Evidence& evidence_;
};

void append_period(output::Table& all, const std::string& period, output::Table part) {
  all.columns = std::move(part.columns);
  all.columns.insert(all.columns.begin(), "period");
  for (auto& row : part.rows) {
    row.insert(row.begin(), period);
    all.rows.push_back(std::move(row));
  }
}

output::Table fitted_table(std::span<const FreeSetting> free, std::span<const double> point,
                           const CountFit& before, const CountFit& after) {
  output::Table table{{"setting", "start", "fitted", "low", "high"}, {}};
  for (std::size_t i = 0; i < free.size(); ++i) {
    table.rows.push_back(
        {free[i].key, free[i].start, free[i].value_at(point[i]), free[i].low, free[i].high});
  }
  const auto add = [&](const char* name, double CountFit::*figure) {
    table.rows.push_back({name, before.*figure, after.*figure, no_figure, no_figure});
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

Calibration calibrate(const pipeline::Document& document, Log& log, const Progress& progress) {
  const pipeline::Config config = pipeline::read_config(document);
  auto settings = pipeline::read_settings<pipeline::EvidenceSettings>(document);
  const pipeline::CalibrateSettings& plan = settings.calibrate;
  if (!plan.train_end) {
    fail<ConfigError>(
        "calibrate.train_end: not set; give the last day to fit, and leave some "
        "seasons after it to test the fit on");
  }
  const std::vector<FreeSetting> free = free_settings(plan.parameters, config);
  if (free.empty()) log.note("calibrate.parameters is empty, so no setting of the model is fitted");

  const auto source = pipeline::open_source(config, log);
  const Calendar calendar = source->domain().calendar;
  const Evidence evidence = load_evidence(settings.observations, config, source->domain(), log);
  const Period run = pipeline::Simulation(config, *source, log).period();
  const Period training_days = between(run, plan.train_start, plan.train_end, calendar);
  const auto training = require_counts(evidence, training_days, calendar, free.size() + 5,
                                       "check the years of the run and calibrate.train_end");
  const std::vector<double> observed = values_of(training);
  if (total_of(observed) == 0) {
    fail<InputError>("{}: every count of the training period is 0; choose a period with some {}",
                     settings.observations.file.path.string(), name_of(evidence.kind));
  }
  const std::optional<double> given_rate = settings.observations.reporting_rate;
  if (given_rate) log.note("observations.reporting_rate is set, so it is kept and not fitted");

  const TrialRuns trials(document, free, *source, evidence);
  const auto fit_at = [&](std::span<const double> point) {
    Log unheard;
    return fit_counts(observed, trials.model(point, training, unheard), given_rate.value_or(1e-15),
                      given_rate.value_or(std::min(1e15, evidence.max_rate())));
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
    Scores scores = score_counts(evidence, counts, trials.model(best.point, counts, log), calendar,
                                 fit.reporting_rate);
    append_period(result.scores.metrics, period, std::move(scores.metrics));
    append_period(result.scores.series, period, std::move(scores.series));
  };
  add_scores("training", training);
  const auto later = counts_within(evidence.counts, {training_days.last + 1, run.last});
  if (later.empty()) {
    log.warn("no counts follow calibrate.train_end, so the fit has not been tested");
  } else {
    add_scores("held_out", later);
  }
  return result;
}

}  // namespace aedescast::study
