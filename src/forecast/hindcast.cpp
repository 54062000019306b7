#include "forecast/hindcast.h"

#include <algorithm>

#include "core/fail.h"
#include "core/statistics.h"
#include "forecast/counts/earlier_counts.h"
#include "forecast/counts/period_labels.h"
#include "forecast/counts/tally.h"
#include "forecast/history.h"
#include "forecast/prior/prior.h"
#include "forecast/result_names.h"
#include "output/result_files.h"

namespace aedescast::forecast {
namespace {

Day first_scored_day(const Inputs& inputs, const Intervals& intervals, Log& log) {
  const auto& start = inputs.settings.forecast.hindcast_start;
  const auto& train_end = inputs.settings.calibrate.train_end;
  if (start && train_end && *start <= *train_end) {
    log.warn(
        fmt::format("forecast.hindcast_start is not after calibrate.train_end ({}): if the "
                    "settings were fitted, these scores flatter the model",
                    to_string(*train_end)));
  }
  if (start) return day_on_or_after(*start, inputs.calendar());
  if (train_end) return day_on_or_before(*train_end, inputs.calendar()) + 1;
  return std::max(intervals[0].first, inputs.weather.first) + 2 * 365;
}

Outcome seasonal_outcome(const std::vector<double>& season, double observed, double threshold) {
  const auto above =
      std::count_if(season.begin(), season.end(), [&](double count) { return count > threshold; });
  const double chance = static_cast<double>(above) / static_cast<double>(season.size());
  return {quantiles_of(season), std::isnan(threshold) ? no_value : chance, 0, observed, threshold};
}

/// Writes past forecasts down, and adds up their scores.
class Scorer {
 public:
  Scorer(const Inputs& inputs, const CountMatrix& counts, int leads, output::ResultFiles& results)
      : inputs_(inputs),
        counts_(counts),
        results_(results),
        forecasts_(results.csv(
            files::hindcast_forecasts,
            with_quantile_columns({"made_on", columns::lead_days, columns::method, columns::start,
                                   columns::end, columns::observed, columns::wis},
                                  {columns::location, columns::threshold, columns::exceedance}))),
        names_{methods::blend, methods::counts_only, methods::seasonal, methods::persistence} {
    if (inputs.observations) names_.insert(names_.begin() + 1, methods::model);
    tallies_.assign(inputs.places.size() + 1,
                    {static_cast<std::size_t>(leads), std::vector<Tally>(names_.size())});
  }

  /// Those of the forecaster, in the order of `names_`, which also has the seasonal average.
  std::vector<model::Method> forecaster_methods() const {
    using enum model::Method;
    if (inputs_.observations) return {blend, model, counts_only, persistence};
    return {blend, counts_only, persistence};
  }

  /// Of the forecasts that were made at the end of the step `made`, from the counts to `origin`.
  void add(int made, int origin, int lead, std::span<const model::Prediction> predictions);

  /// Returns the scores over all places.
  Table write_scores() const;

 private:
  const Inputs& inputs_;
  const CountMatrix& counts_;
  output::ResultFiles& results_;
  output::CsvFile& forecasts_;
  std::vector<std::string> names_;
  /// By place, with all together last; then by lead; then by method.
  std::vector<std::vector<std::vector<Tally>>> tallies_;
};

void Scorer::add(int made, int origin, int lead, std::span<const model::Prediction> predictions) {
  const Intervals& intervals = counts_.intervals();
  const int step = made + lead;
  const EarlierCounts earlier(counts_, inputs_.settings.forecast.channel, origin, step);
  const std::string made_on = to_string(intervals[made].last, intervals.calendar());
  const auto dates = dates_of(intervals[step], intervals.calendar());
  for (Eigen::Index place = 0; place < counts_.places(); ++place) {
    const double observed = counts_.observed(step, place);
    const std::vector<double> season = earlier.same_season(place);
    const auto lacking = [&](const model::Prediction& one) {
      return std::isnan(one.centre[place]);
    };
    if (std::isnan(observed) || season.empty() ||
        std::any_of(predictions.begin(), predictions.end(), lacking)) {
      continue;
    }
    const double threshold = earlier.threshold(place);
    std::vector<Outcome> outcomes;
    for (const model::Prediction& one : predictions) {
      outcomes.push_back({counts_.quantiles(one, step, place),
                          counts_.exceedance(one, step, place, threshold), one.model_weight,
                          observed, threshold});
    }
    outcomes.insert(outcomes.end() - 1, seasonal_outcome(season, observed, threshold));
    const auto index = static_cast<std::size_t>(place);
    for (std::size_t method = 0; method < names_.size(); ++method) {
      const Outcome& outcome = outcomes[method];
      for (auto* by_lead : {&tallies_[index], &tallies_.back()}) {
        (*by_lead)[static_cast<std::size_t>(lead - 1)][method].add(outcome);
      }

      forecasts_.add(made_on, lead * intervals.spacing_days(), names_[method], dates, observed,
                     weighted_interval_score(outcome.quantiles, observed), outcome.quantiles,
                     inputs_.places[index].name, threshold, outcome.exceedance);
    }
  }
}

Table Scorer::write_scores() const {
  Table scores{Tally::columns(), {}};
  output::CsvFile& overall = results_.csv(files::hindcast, scores.columns);
  output::CsvFile& by_place = results_.csv(files::hindcast_locations, scores.columns);
  for (std::size_t place = 0; place < tallies_.size(); ++place) {
    const bool all = place == inputs_.places.size();
    for (int lead = 0; const std::vector<Tally>& by_method : tallies_[place]) {
      ++lead;
      for (std::size_t method = 0; method < names_.size() && !by_method[0].empty(); ++method) {
        const std::vector<Cell> row =
            by_method[method].row(lead * counts_.intervals().spacing_days(), names_[method],
                                  all ? all_locations : inputs_.places[place].name,
                                  by_method.end()[-2], by_method.back());
        (all ? overall : by_place).add(row);
        if (all) scores.rows.push_back(row);
      }
    }
  }
  return scores;
}

}  // namespace

Table hindcast(const pipeline::Config& config, const Settings& settings, Log& log,
               const Progress& progress) {
  const ForecastSettings& plan = settings.forecast;
  if (settings.observations.file.path.empty() && plan.table.empty()) {
    fail<ConfigError>("observations.path: not set; a hindcast needs --observations or --table");
  }
  if (plan.until) log.note("a hindcast goes forecast.days ahead, not to forecast.until");
  Inputs inputs = read_inputs(config, settings, log);
  if (!inputs.observations) inputs.config.epidemic.enabled = false;
  const CountMatrix counts(inputs.places, settings.observations.file.kind, inputs.calendar());
  const Intervals& intervals = counts.intervals();
  const int steps = intervals.counted();
  const int delay = settings.observations.delay;
  const int leads =
      std::max(1, (plan.days + intervals.spacing_days() / 2) / intervals.spacing_days());
  const Day start = first_scored_day(inputs, intervals, log);
  const auto refuse = [&] {
    fail<InputError>(
        "{}: no forecast from {} on can be scored; a hindcast needs a year of weather and of "
        "counts before its dates, and counts after them, so change forecast.hindcast_start",
        inputs.counts_file().string(), to_string(start, inputs.calendar()));
  };
  if (start > intervals[steps - 1].last || delay >= steps) refuse();

  Ensemble ensemble(inputs.config, *inputs.source, inputs.weather,
                    std::max(inputs.weather.last, intervals[steps - 1].last), plan.max_members,
                    log);
  std::optional<SimulatedCounts> simulated;
  if (inputs.observations) {
    simulated.emplace(inputs, counts, ensemble, steps - 1,
                      start - 1 - delay * intervals.spacing_days(), log);
  }
  const model::History history =
      gather_history(inputs, counts, ensemble,
                     {steps, simulated ? &*simulated : nullptr, leads + delay, {}, progress}, log);

  output::ResultFiles results(config.output.directory, files::of_hindcast);
  Scorer scorer(inputs, counts, leads, results);
  auto options = forecaster_options(plan, intervals, delay + 1, delay + leads);
  options.methods = scorer.forecaster_methods();

  model::Forecaster forecaster(history, read_prior(plan.prior), options);
  for (int origin = 0; origin + delay + 1 < steps; origin += options.every) {
    const int made = origin + delay;
    // The spin-up has seen the weather of a run's first year.
    const bool too_early =
        inputs.table == nullptr &&
        inputs.source->known_by(intervals[origin].last) < ensemble.first_year().last;
    if (too_early || intervals[made].last + 1 < start) continue;
    if (progress) progress(1.0 * origin / steps, "past forecasts");
    const auto predictions = forecaster.forecast(origin);

    for (int lead = 1; lead <= leads && made + lead < steps; ++lead) {
      scorer.add(made, origin, lead, predictions[static_cast<std::size_t>(lead - 1)]);
    }
  }
  Table scores = scorer.write_scores();
  if (scores.rows.empty()) refuse();
  results.commit();
  return scores;
}

}  // namespace aedescast::forecast
