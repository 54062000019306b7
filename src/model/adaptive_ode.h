#pragma once

#include <functional>
#include <span>
#include <vector>

#include "core/log.h"

namespace aedescast::model {

using OdeState = std::vector<double>;

/// Equations for amounts that cannot be negative.
struct OdeProblem {
  std::function<void(const OdeState& state, OdeState& slope, double time)> slope;
  OdeState start;  ///< at time 0
  /// Ascending times at which the equations have a kink. No step passes over one.
  std::vector<double> kinks = {};
  std::size_t max_steps = 0;
};

/// The lowest and highest value of each variable, between the reported times too.
struct OdeExtremes {
  OdeState minimum;
  OdeState maximum;
};

/// 0, step, 2·step and so on, and then `end`.
std::vector<double> reporting_times(double end, double step);

/// Solves by Dormand and Prince's method, to about 10⁻⁹ a step, and reports the state at each of
/// the ascending `times`. They have no bearing on the steps, and so none on the accuracy.
/// Throws NumericalError if it takes more than `max_steps`.
OdeExtremes solve_ode(const OdeProblem& problem, std::span<const double> times,
                      const std::function<void(const OdeState&)>& report,
                      const Progress& progress = {});

}  // namespace aedescast::model
