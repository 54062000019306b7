#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "core/field.h"
#include "core/grid.h"

namespace aedescast {

/// The cells of a grid that are simulated. Fields hold them in the grid's order.
class Land {
 public:
  Land() = default;
  /// `cells` are numbers of grid cells, ascending.
  Land(const Grid& grid, std::vector<std::uint32_t> cells);
  /// Every cell is land.
  explicit Land(const Grid& grid);

  const Grid& grid() const { return grid_; }
  std::span<const std::uint32_t> cells() const { return cells_; }
  std::size_t size() const { return cells_.size(); }
  std::size_t padded_size() const {
    return (size() + vector_width - 1) / vector_width * vector_width;
  }

  std::size_t row(std::size_t index) const { return cells_[index] / grid_.columns(); }
  std::size_t column(std::size_t index) const { return cells_[index] % grid_.columns(); }
  double latitude(std::size_t index) const { return grid_.latitude.centre(row(index)); }
  double longitude(std::size_t index) const { return grid_.longitude.centre(column(index)); }

  /// The index of the first land cell in or after a row; `row_start(rows)` is `size()`.
  std::size_t row_start(std::size_t row) const { return row_starts_[row]; }

  /// Zero in the padding, so that it can weight sums over whole vectors.
  const Field& area_km2() const { return area_km2_; }

  /// A field that holds `value` on land and zero in the padding.
  Field field(double value = 0) const;

  /// The index of a grid cell, or of the cell that holds a point, if that is land.
  std::optional<std::size_t> index_of(std::size_t grid_cell) const;
  std::optional<std::size_t> locate(double latitude, double longitude) const;

  bool matches(const Land& other) const;

 private:
  Grid grid_;
  std::vector<std::uint32_t> cells_;
  std::vector<std::size_t> row_starts_;
  Field area_km2_;
};

}  // namespace aedescast
