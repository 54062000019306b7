#pragma once

#include <span>

#include "forecast/places/places.h"
#include "pipeline/engine.h"

namespace aedescast::forecast {

/// Consecutive periods of `length` days that fill `days`. The last may be shorter.
std::vector<Period> steps_over(Period days, int length);

/// The index of the one of `steps_over` that holds a day, if any does.
std::optional<std::size_t> step_holding(std::span<const Period> steps, Day day);

/// The output variables in some areas, each summed or averaged over each step by its rule.
class StepTotals {
 public:
  /// The areas and the configuration must outlive it.
  StepTotals(std::span<const Place> areas, const pipeline::Config& config,
             std::vector<Period> steps);

  /// Days outside the steps are passed over.
  void add_day(pipeline::Engine& engine);

  const std::vector<Period>& steps() const { return steps_; }
  double value(std::size_t area, std::size_t variable, std::size_t step) const {
    return values_[slot(area, variable, step)];
  }

 private:
  std::size_t slot(std::size_t area, std::size_t variable, std::size_t step) const {
    return (step * variables_.size() + variable) * areas_.size() + area;
  }

  std::span<const Place> areas_;
  std::span<const pipeline::Output* const> variables_;
  std::vector<Period> steps_;
  std::vector<double> values_;
};

}  // namespace aedescast::forecast
