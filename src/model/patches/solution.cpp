#include "model/patches/solution.h"

#include "model/adaptive_ode.h"
#include "model/patches/operators.h"

namespace aedescast::model {
namespace {

/// The state is X, Y and, with counts, Z, end to end. Z is the last part in either form.
void patch_slope(const PatchOperators& operators, const OdeState& values, OdeState& slopes) {
  const Eigen::Index size = operators.size();
  const Eigen::Map<const Eigen::VectorXd> state(values.data(), std::ssize(values));
  Eigen::Map<Eigen::VectorXd> slope(slopes.data(), std::ssize(slopes));
  const Eigen::VectorXd prevalence = state.head(size);
  const Eigen::VectorXd infected = state.segment(size, size);
  const Eigen::VectorXd infectious = state.tail(size);

  const Eigen::VectorXd bites = operators.bites_per_infectious.cwiseProduct(infectious);
  const Eigen::ArrayXd eir = operators.time_spent.transpose() * bites;
  slope.head(size) = operators.chance_to_human.array() * eir * (1 - prevalence.array()) -
                     operators.recovery.array() * prevalence.array();

  const Eigen::VectorXd infections =
      (operators.exposure * prevalence).cwiseProduct(operators.pool - infected);
  slope.segment(size, size) = infections - operators.loss * infected;
  if (operators.form == PatchForm::counts) {
    slope.tail(size) = operators.survival * infections - operators.loss * infectious;
  }
}

}  // namespace

PatchSolution solve_patches(const PatchSystem& system, double days, double step_days,
                            const Progress& progress) {
  const PatchOperators operators(system);
  PatchSolution solution;
  find_steady_state(operators, solution);

  OdeProblem problem{
      .slope = [&](const OdeState& state, OdeState& slope,
                   double /*day*/) { patch_slope(operators, state, slope); },
      .start = OdeState(system.patches.size() * (system.form == PatchForm::counts ? 3 : 2)),
      .max_steps = 2'000'000};
  for (std::size_t i = 0; i < system.patches.size(); ++i) {
    problem.start[i] = system.patches[i].initial_prevalence;
  }
  const auto keep = [&](const OdeState& values) {
    const Eigen::Map<const Eigen::VectorXd> state(values.data(), std::ssize(values));
    solution.course.push_back(
        operators.describe(state.head(operators.size()), state.tail(operators.size())));
  };
  solution.days = reporting_times(days, step_days);
  solve_ode(problem, solution.days, keep, progress);
  return solution;
}

}  // namespace aedescast::model
