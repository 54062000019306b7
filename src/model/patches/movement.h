#pragma once

#include <functional>
#include <span>
#include <vector>

#include "model/patches/system.h"

namespace aedescast::model {

/// How people and mosquitoes move between regions, where nobody has measured it.
struct RegionalMovement {
  double time_away = 0.05;          ///< share of their time that people spend outside their region
  double gravity_exponent = 2;      ///< of the distance
  double flight_km_per_day = 0.05;  ///< net displacement of a mosquito
};

/// Ψ by a gravity law: time away goes to the other patches by their people over a power of their
/// distance, which counts as at least 1 km.
MovementMatrix gravity_time_spent(
    std::span<const Patch> patches,
    const std::function<double(std::size_t, std::size_t)>& distance_km,
    const RegionalMovement& movement);

/// K with equal shares for each neighbour, and a column of zeros for an island.
MovementMatrix exchange_with_neighbours(const std::vector<std::vector<std::size_t>>& neighbours);

/// The rate in 1/day at which mosquitoes that fly in any direction leave a square of this area.
double emigration_from_area(double area_km2, const RegionalMovement& movement);

}  // namespace aedescast::model
