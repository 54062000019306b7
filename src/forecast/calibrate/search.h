#pragma once

#include <functional>
#include <span>
#include <vector>

namespace aedescast::forecast {

struct SearchResult {
  std::vector<double> point;
  double value = 0;
  int evaluations = 0;
  bool converged = false;  ///< the last stage ended by itself
};

/// The highest point found in the unit cube: DIRECT over all of it, since epidemics make many
/// local peaks, then simplex steps from the best so far. It is never worse than `start`, and the
/// same every time. `objective` gives NaN where it has no value, and the search goes on elsewhere.
/// What it throws is passed on.
SearchResult maximise(const std::function<double(std::span<const double>)>& objective,
                      const std::vector<double>& start, int max_evaluations);

}  // namespace aedescast::forecast
