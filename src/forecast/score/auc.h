#pragma once

#include <span>

#include "core/field.h"

namespace aedescast::forecast {

/// The area under the ROC curve: the chance that a map is higher in one of the `present` cells than
/// in a cell drawn by its weight in `background`. Ties count a half. NaN if either side is empty.
double auc(const Field& map, std::span<const std::size_t> present, const Field& background);

/// Weights that draw land as densely peopled as the `present` cells are, in quarter decades of
/// density. Records gather where people live, and against these weights that alone earns nothing.
/// `land_km2` is the area that may be drawn from each cell.
Field equally_peopled_land(const Field& land_km2, const Field& people_per_km2,
                           std::span<const std::size_t> present);

}  // namespace aedescast::forecast
