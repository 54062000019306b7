#include "forecast/hindcast.h"

#include <algorithm>
#include <cmath>

#include "core/fail.h"
#include "forecast/count_intervals.h"
#include "forecast/past_forecasts.h"
#include "forecast/reporting_rate.h"
#include "forecast/result_names.h"
#include "pipeline/inputs.h"

namespace aedescast::forecast {
namespace {

constexpr std::array hindcast_methods{Method::blend, Method::model, Method::counts_only,
                                      Method::seasonal_average, Method::persistence};

/// Sums over the forecasts of one lead by one method.
struct HindcastTally {
  double interval_score = 0;
  double absolute_error = 0;
  double inside_50 = 0;
  double inside_90 = 0;
  double model_weight = 0;

  void add(const CountForecast& forecast, double observed) {
    interval_score += weighted_interval_score(forecast.quantiles, observed);
    absolute_error += std::abs(median_of(forecast.quantiles) - observed);
    inside_50 += covers(forecast.quantiles, 0.5, observed) ? 1 : 0;
    inside_90 += covers(forecast.quantiles, 0.9, observed) ? 1 : 0;
    model_weight += forecast.model_weight;
  }
};

Day first_scored_day(const Settings& settings, Day first_count, Calendar calendar, Log& log) {
  const auto& start = settings.forecast.hindcast_start;
  const auto& train_end = settings.calibrate.train_end;
  if (!start) return train_end ? day_on_or_before(*train_end, calendar) + 1 : first_count + 2 * 365;
  if (train_end && *start <= *train_end) {
    log.warn(
        fmt::format("forecast.hindcast_start is not after calibrate.train_end ({}): if the "
                    "settings were fitted, these scores flatter the model",
                    to_string(*train_end)));
  }
  return day_on_or_after(*start, calendar);
}

void score_lead(std::span<const Prediction> record, int lead, int spacing, Day start,
                Calendar calendar, Hindcast& result) {
  std::array<HindcastTally, hindcast_methods.size()> tallies{};
  const auto tally_of = [&](Method method) -> HindcastTally& {
    return tallies.at(static_cast<std::size_t>(method));
  };
  double scored = 0;
  for (const Prediction& one : record) {
    if (one.made_on + 1 < start || std::isnan(one.seasonal)) continue;
    ++scored;
    for (const Method method : hindcast_methods) {
      const CountForecast forecast = forecast_count(method, one, record);
      tally_of(method).add(forecast, one.observed);
      auto& row = result.forecasts.rows.emplace_back();
      row = {to_string(one.made_on, calendar),
             static_cast<double>(lead * spacing),
             std::string(name_of(method)),
             to_string(one.days.first, calendar),
             to_string(one.days.last, calendar),
             one.observed,
             weighted_interval_score(forecast.quantiles, one.observed)};
      row.insert(row.end(), forecast.quantiles.begin(), forecast.quantiles.end());
    }
  }
  if (scored == 0) return;
  for (const Method method : hindcast_methods) {
    const HindcastTally& tally = tally_of(method);
    const auto skill_over = [&](Method baseline) {
      const double theirs = tally_of(baseline).interval_score;
      return theirs > 0 ? 1 - tally.interval_score / theirs : no_value;
    };
    result.scores.rows.push_back(
        {static_cast<double>(lead * spacing), std::string(name_of(method)), scored,
         tally.interval_score / scored, skill_over(Method::seasonal_average),
         skill_over(Method::persistence), tally.inside_50 / scored, tally.inside_90 / scored,
         tally.absolute_error / scored, tally.model_weight / scored});
  }
}

}  // namespace

Hindcast hindcast(const pipeline::Config& config, const Settings& settings, Log& log,
                  const Progress& progress) {
  const auto source = pipeline::open_source(config, log);
  const Calendar calendar = source->domain().calendar;
  const Observations observations =
      load_observations(settings.observations, config, source->domain(), log);
  const Period run = observed_period(config, *source, log);
  const auto counts = require_counts(observations, run, calendar, 3, "check the years of the run");
  const Day start = first_scored_day(settings, counts.front().days.first, calendar, log);
  require_counts(observations, {start, run.last}, calendar, 1,
                 "set forecast.hindcast_start earlier");
  const auto before = require_counts(observations, {run.first, start - 1}, calendar, 1,
                                     "set forecast.hindcast_start later");
  if (settings.forecast.until)
    log.note("a hindcast goes forecast.days ahead, not to forecast.until");

  const double rate =
      reporting_rate_for(before, observations, settings.observations, config, *source, log);
  Ensemble ensemble(config, *source, run, run.last, settings.forecast.max_members, log);

  const int spacing = spacing_of(counts);
  const int leads = std::max(1, (settings.forecast.days + spacing / 2) / spacing);
  PastForecasts past(ensemble, observations, config, settings.forecast, rate, leads);
  run_through_counts(ensemble, {&past, 1}, {}, progress);
  if (progress) progress(1, "scoring");

  Hindcast result{
      {{columns::lead_days, columns::method, "forecasts", columns::wis, "skill_vs_seasonal",
        "skill_vs_persistence", "coverage_50", columns::coverage_90, "mae", "model_weight"},
       {}},
      {with_quantile_columns({"made_on", columns::lead_days, columns::method, columns::start,
                              columns::end, columns::observed, columns::wis}),
       {}}};
  for (int lead = 1; lead <= leads; ++lead) {
    score_lead(past.record(lead), lead, spacing, start, calendar, result);
  }
  if (result.scores.rows.empty()) {
    fail<InputError>(
        "{}: no forecast from {} on can be scored; a hindcast needs a year of weather "
        "and of counts before its dates",
        settings.observations.file.path.string(), to_string(start, calendar));
  }
  return result;
}

}  // namespace aedescast::forecast
