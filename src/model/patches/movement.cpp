#include "model/patches/movement.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace aedescast::model {

MovementMatrix gravity_time_spent(
    std::span<const Patch> patches,
    const std::function<double(std::size_t, std::size_t)>& distance_km,
    const RegionalMovement& movement) {
  MovementMatrix time(patches.size());
  for (std::size_t home = 0; home < patches.size(); ++home) {
    for (std::size_t to = 0; to < patches.size(); ++to) {
      if (to == home) continue;
      const double distance = std::max(distance_km(home, to), 1.0);
      time(to, home) = patches[to].people / std::pow(distance, movement.gravity_exponent);
    }
    const double pull = time.column_sum(home);
    for (std::size_t to = 0; pull > 0 && to < patches.size(); ++to) {
      time(to, home) *= movement.time_away / pull;
    }
    time(home, home) = pull > 0 ? 1 - movement.time_away : 1;
  }
  return time;
}

MovementMatrix exchange_with_neighbours(const std::vector<std::vector<std::size_t>>& neighbours) {
  MovementMatrix exchange(neighbours.size());
  for (std::size_t from = 0; from < neighbours.size(); ++from) {
    for (const std::size_t to : neighbours[from]) {
      exchange(to, from) = 1 / static_cast<double>(neighbours[from].size());
    }
  }
  return exchange;
}

double emigration_from_area(double area_km2, const RegionalMovement& movement) {
  // As for a gas in a plane, the flux through a line is density · speed/π.
  const double perimeter_km = 4 * std::sqrt(area_km2);
  return perimeter_km * movement.flight_km_per_day / (std::numbers::pi * area_km2);
}

}  // namespace aedescast::model
