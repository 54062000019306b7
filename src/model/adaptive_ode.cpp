#include "model/adaptive_ode.h"

#include <algorithm>
#include <boost/numeric/odeint/stepper/generation/generation_dense_output_runge_kutta.hpp>
#include <boost/numeric/odeint/stepper/generation/generation_runge_kutta_dopri5.hpp>
#include <cmath>
#include <numeric>

#include "core/fail.h"

namespace aedescast::model {
namespace {

[[noreturn]] void give_up_on_ode(double time) {
  fail<NumericalError>(
      "the equations change too fast to follow past time {:g}; check the units of the rates, or "
      "run "
      "a shorter time",
      time);
}

}  // namespace

std::vector<double> reporting_times(double end, double step) {
  // A last step that only rounding has made would repeat the end.
  std::vector<double> times(static_cast<std::size_t>(std::max(1.0, std::ceil(end / step - 1e-9))));
  for (std::size_t i = 0; i < times.size(); ++i) times[i] = static_cast<double>(i) * step;
  times.push_back(end);
  return times;
}

OdeExtremes solve_ode(const OdeProblem& problem, std::span<const double> times,
                      const std::function<void(const OdeState&)>& report,
                      const Progress& progress) {
  namespace odeint = boost::numeric::odeint;
  constexpr double absolute_tolerance = 1e-12;
  constexpr double relative_tolerance = 1e-9;
  constexpr int looks_per_step = 8;
  constexpr std::size_t steps_between_progress = 64;
  const double end = times.back();

  auto stepper = odeint::make_dense_output(absolute_tolerance, relative_tolerance,
                                           odeint::runge_kutta_dopri5<OdeState>());
  stepper.initialize(problem.start, 0.0, 1e-9 * end);
  OdeExtremes extremes{problem.start, problem.start};
  OdeState state = problem.start;
  const auto look_at = [&](double time) {
    stepper.calc_state(time, state);
    if (!std::isfinite(std::accumulate(state.begin(), state.end(), 0.0))) give_up_on_ode(time);
    for (std::size_t i = 0; i < state.size(); ++i) {
      state[i] = std::max(0.0, state[i]);  // decay may overshoot by the absolute tolerance
      extremes.minimum[i] = std::min(extremes.minimum[i], state[i]);
      extremes.maximum[i] = std::max(extremes.maximum[i], state[i]);
    }
  };

  for (std::size_t steps = 0; !times.empty(); ++steps) {
    const double from = stepper.current_time();
    if (steps == problem.max_steps) give_up_on_ode(from);
    if (progress && steps % steps_between_progress == 0) progress(from / end, "time series");
    const auto kink =
        std::upper_bound(problem.kinks.begin(), problem.kinks.end(), from + 1e-12 * end);
    if (kink != problem.kinks.end() && from + stepper.current_time_step() > *kink) {
      stepper.initialize(OdeState(stepper.current_state()), from, *kink - from);
    }
    const double to = std::min(stepper.do_step(std::cref(problem.slope)).second, end);
    for (int look = 1; look <= looks_per_step; ++look)
      look_at(std::lerp(from, to, 1.0 * look / looks_per_step));
    for (; !times.empty() && times.front() <= to; times = times.subspan(1)) {
      look_at(times.front());
      report(state);
    }
  }
  if (progress) progress(1, "time series");
  return extremes;
}

}  // namespace aedescast::model
