#include "forecast/past_forecasts.h"

#include <algorithm>
#include <cmath>
#include <set>

#include "core/statistics.h"
#include "forecast/count_intervals.h"

namespace aedescast::forecast {
namespace {

/// The weight of the latest count in the smoothed anomaly.
constexpr double anomaly_weight = 0.6;

/// A level is log(1 + count), the scale on which forecasts are made.
std::vector<double> levels_of(std::vector<double> counts) {
  for (double& count : counts) count = std::log1p(count);
  return counts;
}

}  // namespace

PastForecasts::PastForecasts(Ensemble& ensemble, const Observations& observations,
                             const pipeline::Config& config, const ForecastSettings& settings,
                             double reporting_rate, int leads)
    : ensemble_(ensemble),
      observations_(observations),
      settings_(settings),
      reporting_rate_(reporting_rate),
      infectious_days_(config.dengue.infectious_days),
      counts_(counts_within(observations.counts, ensemble.period())),
      spacing_(spacing_of(counts_)),
      daily_{ensemble.today() + 1},
      record_(static_cast<std::size_t>(leads)) {}

void run_through_counts(Ensemble& ensemble, std::span<PastForecasts> places,
                        const std::function<void(pipeline::Engine&)>& each_day,
                        const Progress& progress) {
  const Period period = ensemble.period();
  const pipeline::Sink sink{[&](pipeline::Engine& engine) {
    for (PastForecasts& place : places) place.take_day(engine);
    if (each_day) each_day(engine);
    if (progress) progress(1.0 * (engine.day() - period.first) / period.days(), "observed weather");
  }};
  std::set<Day> stops{period.last};
  for (const PastForecasts& place : places) {
    for (const Count& count : place.counts()) stops.insert(count.days.last);
  }
  for (const Day stop : stops) {
    ensemble.advance(stop, sink);
    for (PastForecasts& place : places) place.take_count();
  }
}

void PastForecasts::take_count() {
  if (taken_ == counts_.size() || counts_[taken_].days.last != ensemble_.today()) return;
  known_ = {observations_.counts.data(), &counts_[taken_] + 1};
  assimilate(counts_[taken_]);
  if (taken_++ % static_cast<std::size_t>(settings_.every) == 0)
    record_forecast(counts_.subspan(taken_));
}

void PastForecasts::assimilate(const Count& count) {
  if (observations_.kind == ingest::Observed::cases) {
    const double prevalent = count.value / reporting_rate_ / count.days.days() * infectious_days_;
    apply_nudge(nudge_towards(count.value, reporting_rate_ * daily_.sum(count.days), prevalent,
                              {settings_.infection_gain, settings_.susceptibility_gain}),
                observations_.zone, ensemble_.engine().epidemic()->state());
  }
  const auto season = levels_of(same_season_before(known_, count.days, ensemble_.calendar()));
  if (!season.empty()) {
    anomaly_ = std::lerp(anomaly_, std::log1p(count.value) - average_of(season), anomaly_weight);
  }
  daily_ = {count.days.last + 1};
}

void PastForecasts::record_forecast(std::span<const Count> later) {
  const Day today = ensemble_.today();
  const auto lead_of = [&](const Count& count) {
    return static_cast<std::size_t>(
        std::max(1, (count.days.last - today + spacing_ / 2) / spacing_));
  };
  later = {later.begin(), std::partition_point(later.begin(), later.end(), [&](const Count& one) {
             return lead_of(one) <= record_.size();
           })};
  std::vector<DailyValues> members(ensemble_.members().size(), daily_);
  if (later.empty() || members.empty()) return;
  ensemble_.run_members(later.back().days.last, [&](std::size_t member, pipeline::Engine& engine) {
    members[member].values.push_back(observations_.modelled_today(engine));
  });
  for (const Count& count : later) {
    record_[lead_of(count) - 1].emplace_back(predict(count.days, members)).observed = count.value;
  }
}

Prediction PastForecasts::predict(Period days, std::span<const DailyValues> members) const {
  std::vector<double> levels;
  for (const DailyValues& member : members) {
    levels.push_back(std::log1p(reporting_rate_ * member.sum(days)));
  }
  const Count& latest = known_.back();
  Prediction prediction{.made_on = latest.days.last,
                        .days = days,
                        .model = average_of(levels),
                        .latest = std::log1p(latest.value * days.days() / latest.days.days()),
                        .anomaly = anomaly_};
  for (double& level : levels) level = (level - prediction.model) * (level - prediction.model);
  prediction.weather_variance = average_of(levels);
  const std::vector<double> season = same_season_before(known_, days, ensemble_.calendar());
  if (!season.empty()) {
    prediction.seasonal = average_of(levels_of(season));
    prediction.seasonal_counts = quantiles_of(season);
  }
  return prediction;
}

}  // namespace aedescast::forecast
