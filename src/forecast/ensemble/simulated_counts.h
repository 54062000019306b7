#pragma once

#include "forecast/counts/count_matrix.h"
#include "forecast/ensemble/ensemble.h"
#include "forecast/inputs.h"

namespace aedescast::forecast {

/// The simulation's own forecasts of one place's counts. It assimilates each count as the weather
/// reaches its end. All that it is given must outlive it.
class SimulatedCounts {
 public:
  /// Knows the counts through the step `last`, and fits any reporting rate on those through
  /// `fit_by`.
  SimulatedCounts(const Inputs& inputs, const CountMatrix& counts, Ensemble& ensemble, int last,
                  Day fit_by, Log& log);

  /// As `Ensemble::advance`.
  void advance(Day last, const std::function<void(pipeline::Engine&)>& each_day);

  /// Runs the members on from today, and gives their mean log count in each of some steps. Empty
  /// while there is no earlier year. `each_day`, which may be empty, is called through `at_least`.
  Eigen::ArrayXd forecast(int first_step, int steps, Day at_least = 0,
                          const Ensemble::MemberSink& each_day = {});

 private:
  void assimilate(const Count& count);

  const Inputs& inputs_;
  const Observations& observations_;
  const CountMatrix& counts_;
  Ensemble& ensemble_;
  double reporting_rate_;
  std::span<const Count> waiting_;
  DailyValues since_count_;
};

}  // namespace aedescast::forecast
