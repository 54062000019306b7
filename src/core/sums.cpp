#include "core/sums.h"

#include <numeric>

#include "core/parallel.h"

namespace aedescast {
namespace {

template <class Term>
double sum_of_terms(std::size_t count, const Term& term) {
  // Separate running sums let the additions overlap.
  const std::array sums = sum_over_blocks(count, [&](Block block) {
    std::array<double, vector_width> lanes{};
    for (std::size_t cell = block.begin; cell < block.end; cell += vector_width) {
#pragma GCC unroll 8
      for (std::size_t lane = 0; lane < vector_width; ++lane) lanes[lane] += term(cell + lane);
    }
    return lanes;
  });
  return std::accumulate(sums.begin(), sums.end(), 0.0);
}

}  // namespace

double total(const Field& values) {
  return sum_of_terms(values.size(), [&](std::size_t cell) { return values[cell]; });
}

double weighted_total(const Field& values, const Field& weights) {
  return sum_of_terms(values.size(),
                      [&](std::size_t cell) { return values[cell] * weights[cell]; });
}

}  // namespace aedescast
