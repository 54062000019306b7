#include "forecast/calibrate/search.h"

#include <nlopt.h>

#include <cmath>
#include <exception>
#include <memory>

#include "core/fail.h"

namespace aedescast::forecast {
namespace {

/// What NLopt is told of a point without a value. DIRECT's convex hull cannot take an infinity.
constexpr double cost_without_value = 1e100;

/// What NLopt's callback needs. The C interface is used because the C++ one turns every exception
/// into a bare failure.
struct SearchState {
  const std::function<double(std::span<const double>)>& objective;
  SearchResult best;
  nlopt_opt optimiser = nullptr;
  std::exception_ptr error = nullptr;
};

double evaluate_for_nlopt(unsigned size, const double* point, double* /*gradient*/, void* data) {
  auto& state = *static_cast<SearchState*>(data);
  if (state.error) return 0;
  try {
    const double value = state.objective({point, size});
    ++state.best.evaluations;
    if (!std::isfinite(value)) return cost_without_value;
    if (!(value <= state.best.value)) {
      state.best.value = value;
      state.best.point.assign(point, point + size);
    }
    return -value;
  } catch (...) {
    state.error = std::current_exception();
    nlopt_force_stop(state.optimiser);
    return 0;
  }
}

/// Whether it ended before its evaluations ran out.
bool search_with(nlopt_algorithm algorithm, int evaluations, SearchState& state) {
  if (evaluations <= 0) return false;
  std::vector<double> point = state.best.point;
  const std::unique_ptr<nlopt_opt_s, decltype(&nlopt_destroy)> optimiser(
      nlopt_create(algorithm, static_cast<unsigned>(point.size())), nlopt_destroy);
  state.optimiser = optimiser.get();
  nlopt_set_min_objective(state.optimiser, evaluate_for_nlopt, &state);
  nlopt_set_lower_bounds1(state.optimiser, 0);
  nlopt_set_upper_bounds1(state.optimiser, 1);
  nlopt_set_initial_step1(state.optimiser, 0.05);
  nlopt_set_xtol_abs1(state.optimiser, 1e-4);
  nlopt_set_maxeval(state.optimiser, evaluations);
  double value = 0;
  const nlopt_result result = nlopt_optimize(state.optimiser, point.data(), &value);
  if (state.error) std::rethrow_exception(state.error);
  if (result < 0 && result != NLOPT_ROUNDOFF_LIMITED) {
    fail<NumericalError>("calibrate: the search failed with NLopt's code {}; try other bounds",
                         static_cast<int>(result));
  }
  return result != NLOPT_MAXEVAL_REACHED;
}

}  // namespace

SearchResult maximise(const std::function<double(std::span<const double>)>& objective,
                      const std::vector<double>& start, int max_evaluations) {
  SearchState state{objective, {start, objective(start), 1, true}};
  if (start.empty()) return state.best;
  search_with(NLOPT_GN_DIRECT, max_evaluations / 2, state);
  state.best.converged =
      search_with(NLOPT_LN_NELDERMEAD, max_evaluations - state.best.evaluations, state);
  return state.best;
}

}  // namespace aedescast::forecast
