#pragma once

#include "forecast/assimilation.h"
#include "forecast/ensemble.h"
#include "forecast/observations.h"
#include "forecast/predictive.h"

namespace aedescast::forecast {

/// Assimilates one place's counts as a run comes to them, and keeps a record of what it would have
/// forecast from each, `leads` counts ahead. All that it is given must outlive it.
class PastForecasts {
 public:
  PastForecasts(Ensemble& ensemble, const Observations& observations,
                const pipeline::Config& config, const ForecastSettings& settings,
                double reporting_rate, int leads);

  /// Those in the ensemble's period.
  std::span<const Count> counts() const { return counts_; }

  /// To be called after each day of observed weather.
  void take_day(pipeline::Engine& engine) {
    daily_.values.push_back(observations_.modelled_today(engine));
  }

  /// Does nothing unless a count ends on the ensemble's present day.
  void take_count();

  /// The past predictions of one lead, from 1, in order.
  std::span<const Prediction> record(int lead) const {
    return record_.at(static_cast<std::size_t>(lead - 1));
  }

  /// The model's counterpart of the counts on each day since the latest, for a member to go on.
  const DailyValues& since_latest() const { return daily_; }

  /// From the counts taken so far, and the members' daily values since the latest.
  Prediction predict(Period days, std::span<const DailyValues> members) const;

 private:
  void assimilate(const Count& count);
  void record_forecast(std::span<const Count> later);

  Ensemble& ensemble_;
  const Observations& observations_;
  const ForecastSettings& settings_;
  double reporting_rate_;
  double infectious_days_;
  std::span<const Count> counts_;
  int spacing_;
  std::size_t taken_ = 0;
  std::span<const Count> known_;  ///< up to the latest taken, with those before the run
  double anomaly_ = 0;
  DailyValues daily_;
  std::vector<std::vector<Prediction>> record_;
};

/// Runs once through the observed weather, and stops for the places at the end of each count.
/// `each_day` may be empty.
void run_through_counts(Ensemble& ensemble, std::span<PastForecasts> places,
                        const std::function<void(pipeline::Engine&)>& each_day,
                        const Progress& progress);

}  // namespace aedescast::forecast
