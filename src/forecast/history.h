#pragma once

#include "forecast/ensemble/simulated_counts.h"

namespace aedescast::forecast {

/// How far a history goes, and who else wants the run behind it.
struct HistoryRequest {
  int steps = 0;
  SimulatedCounts* simulated = nullptr;  ///< if set, it forecasts `leads` steps from past origins
  int leads = 0;
  std::function<void(pipeline::Engine&)> each_day = {};
  Progress progress = {};
};

/// Runs through all the observed weather, and sets each step's covariates beside its counts. A step
/// gets only the days whose weather was known by its end.
model::History gather_history(const Inputs& inputs, const CountMatrix& counts, Ensemble& ensemble,
                              const HistoryRequest& request, Log& log);

}  // namespace aedescast::forecast
