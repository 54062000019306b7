#include "model/dengue/vaccination.h"

#include "core/parallel.h"

namespace aedescast::model {

Doses allocate_doses(double doses, const Vaccination& vaccination, const Land& land,
                     const DengueState& state, DengueDay& today) {
  using enum Vaccination::Strategy;

  // What each susceptible person in a cell counts for.
  const auto priority = [&](std::size_t cell) {
    if (vaccination.strategy == high_density) return state.people[cell] / land.area_km2()[cell];
    if (vaccination.strategy == climate_adaptive) return std::max(today.r0[cell] - 1, 0.0);
    return 1.0;
  };
  const std::array totals = sum_over_blocks(land.size(), [&](Block block) {
    std::array<double, 2> sums{};
    for (std::size_t cell = block.begin; cell < block.end; ++cell) {
      sums[0] += state.susceptible(cell) * priority(cell);
      sums[1] += state.susceptible(cell);
    }
    return sums;
  });
  const bool ranked = totals[0] > 0;
  const double doses_per_weight = doses / std::max(totals[ranked ? 0 : 1], 1e-100);

  const auto [used] = sum_over_blocks(land.size(), [&](Block block) {
    std::array<double, 1> sum{};
    for (std::size_t cell = block.begin; cell < block.end; ++cell) {
      const double wanted = doses_per_weight * (ranked ? priority(cell) : 1);
      const double rate = state.susceptible(cell) > 0 ? std::min(wanted, vaccination.max_rate) : 0;
      today.vaccination_rate[cell] = rate;
      sum[0] += rate * state.susceptible(cell);
    }
    return sum;
  });
  // What is left by rounding alone is no dose.
  const double unused = doses - used > 1e-9 * doses ? doses - used : 0;
  return {doses - unused, unused};
}

}  // namespace aedescast::model
