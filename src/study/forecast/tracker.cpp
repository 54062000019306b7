#include "study/forecast/tracker.h"

#include <algorithm>
#include <cmath>

#include "core/fail.h"
#include "study/score/agreement.h"

namespace aedescast::study {
namespace {

/// Of the latest count in the smoothed anomaly.
constexpr double anomaly_weight = 0.6;

int lower_median(std::vector<int> values) {
  std::sort(values.begin(), values.end());
  return values[(values.size() - 1) / 2];
}

std::vector<double> levels_of(std::vector<double> counts) {
  for (double& count : counts) count = std::log1p(count);
  return counts;
}

Period month_holding(Day day, Calendar calendar) {
  const Date date = to_date(day, calendar);
  return month_period(date.year, date.month, calendar);
}

}  // namespace

int spacing_of(std::span<const Count> counts) {
  std::vector<int> steps;
  for (std::size_t i = 1; i < counts.size(); ++i) {
    steps.push_back(counts[i].days.last - counts[i - 1].days.last);
  }
  return steps.empty() ? counts.front().days.days() : lower_median(steps);
}

std::vector<Period> coming_intervals(std::span<const Count> counts, Day last, Calendar calendar) {
  std::vector<int> lengths;
  for (const Count& count : counts) lengths.push_back(count.days.days());
  const int spacing = spacing_of(counts);
  const int length = std::min(lower_median(lengths), spacing);
  Period days = counts.back().days;
  const bool monthly = days == month_holding(days.last, calendar);
  std::vector<Period> intervals;
  while (true) {
    days = monthly ? month_holding(days.last + 1, calendar)
                   : Period{days.last + spacing - length + 1, days.last + spacing};
    if (days.last > last) return intervals;
    intervals.push_back(days);
  }
}

double reporting_rate_for(std::span<const Count> counts, const Evidence& evidence,
                          const pipeline::ObservationSettings& settings,
                          const pipeline::Config& config, ingest::Source& source, Log& log) {
  if (settings.reporting_rate) return *settings.reporting_rate;
  Log unheard;
  pipeline::Simulation simulation(config, source, unheard);
  const double observed = total_of(values_of(counts));
  const double modelled = total_of(model_counts(simulation, evidence, counts));
  const double rate = std::min(observed / modelled, evidence.max_rate());
  if (!std::isnormal(rate)) {
    fail<InputError>(
        "{}: {:g} counted against {:g} modelled give no reporting rate; set "
        "observations.reporting_rate",
        settings.file.path.string(), observed, modelled);
  }
  log.note(fmt::format("observations.reporting_rate is not set; the {} counts up to {} give {:.3g}",
                       counts.size(), to_string(counts.back().days.last, source.domain().calendar),
                       rate));
  if (rate == evidence.max_rate()) {
    log.warn("the model has fewer infections than there are cases; calibrate it first");
  }
  return rate;
}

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
