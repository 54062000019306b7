#pragma once

#include "study/forecast/assimilation.h"
#include "study/forecast/ensemble.h"
#include "study/forecast/predictive.h"
#include "study/score/evidence.h"

namespace aedescast::study {

/// Takes an ensemble through the counts, one at a time. It brings the state into line with each
/// count of cases, and keeps a record of what it would have forecast along the way.
/// All that it is given must outlive it.
class Tracker {
 public:
  Tracker(Ensemble& ensemble, const Evidence& evidence, const pipeline::Config& config,
          const pipeline::ForecastSettings& settings, double reporting_rate);

  /// Goes through every count in the ensemble's period, forecasting `leads` counts ahead, and on to
  /// the period's end. `each_day` is called after each day of observed weather.
  void follow(int leads, const std::function<void(pipeline::Engine&)>& each_day,
              const Progress& progress);

  /// The past predictions of one lead, from 1, in order.
  std::span<const Prediction> record(int lead) const {
    return record_.at(static_cast<std::size_t>(lead - 1));
  }

  /// The model's counterpart of the counts on each day since the latest, for a member to go on.
  const DailyValues& since_latest() const { return daily_; }

  /// From the counts taken so far, and the members' daily values since the latest.
  Prediction predict(Period days, std::span<const DailyValues> members) const;

 private:
  void take(const Count& count);
  void record_forecast(std::span<const Count> later, int spacing);

  Ensemble& ensemble_;
  const Evidence& evidence_;
  const pipeline::ForecastSettings& settings_;
  double reporting_rate_;
  double infectious_days_;
  std::span<const Count> known_;  ///< up to the latest taken, with those before the run
  double anomaly_ = 0;
  DailyValues daily_;
  std::vector<std::vector<Prediction>> record_;
};

}  // namespace aedescast::study
