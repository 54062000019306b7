#include <benchmark/benchmark.h>

#include <cmath>

#include "model/patches/movement.h"
#include "model/patches/solution.h"

namespace aedescast::model {
namespace {

/// Unlike patches on a ring, with gravity between all pairs, so that no matrix is sparse.
PatchSystem ring_of_patches(std::size_t count, PatchForm form) {
  std::vector<Patch> patches(count);
  std::vector<std::vector<std::size_t>> neighbours(count);
  for (std::size_t i = 0; i < count; ++i) {
    const auto place = static_cast<double>(i);
    patches[i] = {.people = 1e5 * std::exp(2 * std::sin(1.7 * place)),
                  .mosquitoes_per_person = 3 + 2.5 * std::sin(0.05 * place),
                  .emigration = 0.01,
                  .incubation_days = 10 + 2 * std::cos(0.3 * place)};
    neighbours[i] = {(i + 1) % count, (i + count - 1) % count};
  }
  const auto distance_km = [count](std::size_t a, std::size_t b) {
    return 20 * static_cast<double>(std::min((a + count - b) % count, (b + count - a) % count));
  };
  return {patches, exchange_with_neighbours(neighbours),
          gravity_time_spent(patches, distance_km, {}), form};
}

/// R0, the steady state and two years day by day.
void patches(benchmark::State& state, PatchForm form) {
  const PatchSystem system = ring_of_patches(static_cast<std::size_t>(state.range(0)), form);
  for ([[maybe_unused]] const auto iteration : state) {
    state.counters["r0"] = solve_patches(system, 730, 1).r0;
  }
}

BENCHMARK_CAPTURE(patches, counts, PatchForm::counts)
    ->Arg(14)
    ->Arg(500)
    ->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(patches, proportions, PatchForm::proportions)
    ->Arg(500)
    ->Unit(benchmark::kMillisecond);

}  // namespace
}  // namespace aedescast::model
