#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "core/grid.h"

namespace aedescast::ingest {

/// A regular grid, and where a file or a larger grid keeps each of its rows and columns.
struct Layout {
  Grid grid;
  std::vector<std::uint32_t> rows;
  std::vector<std::uint32_t> columns;
  bool cell_size_is_guessed = false;
  bool degrees_are_guessed = false;  ///< the axes have no unit
};

/// Fits an origin and a step to coordinates that may drift, descend or wrap. Empty if they are not
/// evenly spaced. An axis of one point takes `lone_step`, or else the other axis's step.
std::optional<Layout> fit_layout(std::span<const double> latitudes,
                                 std::span<const double> longitudes,
                                 std::optional<double> lone_step = {});

/// The cells whose centres lie in a box. Empty if there are none, or they are not all adjacent.
std::optional<Layout> crop(const Grid& grid, const Box& box);

}  // namespace aedescast::ingest
