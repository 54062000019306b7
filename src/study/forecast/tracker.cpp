#include "study/forecast/tracker.h"

#include <algorithm>
#include <cmath>

#include "study/forecast/count_intervals.h"
#include "study/score/statistics.h"

namespace aedescast::study {
namespace {

/// The weight of the latest count in the smoothed anomaly.
constexpr double anomaly_weight = 0.6;

/// A level is log(1 + count), the scale on which forecasts are made.
std::vector<double> levels_of(std::vector<double> counts) {
  for (double& count : counts) count = std::log1p(count);
  return counts;
}

}  // namespace

Tracker::Tracker(Ensemble& ensemble, const Evidence& evidence, const pipeline::Config& config,
                 const pipeline::ForecastSettings& settings, double reporting_rate)
    : ensemble_(ensemble),
      evidence_(evidence),
      settings_(settings),
      reporting_rate_(reporting_rate),
      infectious_days_(config.dengue.infectious_days),
      daily_{ensemble.today() + 1} {}

void Tracker::follow(int leads, const std::function<void(pipeline::Engine&)>& each_day,
                     const Progress& progress) {
  record_.resize(static_cast<std::size_t>(leads));
  const pipeline::Sink sink{[&](pipeline::Engine& engine) {
    daily_.values.push_back(evidence_.modelled_today(engine));
    if (each_day) each_day(engine);
  }};
  const auto counts = counts_within(evidence_.counts, ensemble_.period());
  const int spacing = spacing_of(counts);
  for (std::size_t i = 0; i < counts.size(); ++i) {
    // Later forecasts have more members, so the work grows with the square of the time.
    const double share = static_cast<double>(i) / static_cast<double>(counts.size());
    if (progress) progress(share * share, "following the counts");
    ensemble_.advance(counts[i].days.last, sink);
    known_ = {evidence_.counts.data(), &counts[i] + 1};
    take(counts[i]);
    if (i % static_cast<std::size_t>(settings_.every) == 0) {
      record_forecast(counts.subspan(i + 1), spacing);
    }
  }
  ensemble_.advance(ensemble_.period().last, sink);
}

void Tracker::take(const Count& count) {
  if (evidence_.kind == ingest::Observed::cases) {
    const double prevalent = count.value / reporting_rate_ / count.days.days() * infectious_days_;
    apply_nudge(nudge_towards(count.value, reporting_rate_ * daily_.sum(count.days), prevalent,
                              {settings_.infection_gain, settings_.susceptibility_gain}),
                evidence_.zone, ensemble_.engine().epidemic()->state());
  }
  const auto season = levels_of(same_season_before(known_, count.days, ensemble_.calendar()));
  if (!season.empty()) {
    anomaly_ = std::lerp(anomaly_, std::log1p(count.value) - average_of(season), anomaly_weight);
  }
  daily_ = {count.days.last + 1};
}

void Tracker::record_forecast(std::span<const Count> later, int spacing) {
  const Day today = ensemble_.today();
  const auto lead_of = [&](const Count& count) {
    return static_cast<std::size_t>(std::max(1, (count.days.last - today + spacing / 2) / spacing));
  };
  later = {later.begin(), std::partition_point(later.begin(), later.end(), [&](const Count& one) {
             return lead_of(one) <= record_.size();
           })};
  std::vector<DailyValues> members(ensemble_.members().size(), daily_);
  if (later.empty() || members.empty()) return;
  ensemble_.run_members(later.back().days.last, [&](std::size_t member, pipeline::Engine& engine) {
    members[member].values.push_back(evidence_.modelled_today(engine));
  });
  for (const Count& count : later) {
    record_[lead_of(count) - 1].emplace_back(predict(count.days, members)).observed = count.value;
  }
}

Prediction Tracker::predict(Period days, std::span<const DailyValues> members) const {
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

}  // namespace aedescast::study
