#include "core/land.h"

#include <algorithm>
#include <numeric>

namespace aedescast {
namespace {

std::vector<std::uint32_t> every_cell(const Grid& grid) {
  std::vector<std::uint32_t> cells(grid.size());
  std::iota(cells.begin(), cells.end(), 0U);
  return cells;
}

}  // namespace

Land::Land(const Grid& grid, std::vector<std::uint32_t> cells)
    : grid_(grid), cells_(std::move(cells)), area_km2_(padded_size()) {
  for (std::size_t row = 0; row <= grid.rows(); ++row) {
    const auto start = std::lower_bound(cells_.begin(), cells_.end(), row * grid.columns());
    row_starts_.push_back(static_cast<std::size_t>(start - cells_.begin()));
  }
  for (std::size_t row = 0; row < grid.rows(); ++row) {
    std::fill(area_km2_.data() + row_start(row), area_km2_.data() + row_start(row + 1),
              grid.cell_area_km2(row));
  }
}

Land::Land(const Grid& grid) : Land(grid, every_cell(grid)) {}

Field Land::field(double value) const {
  Field values(padded_size());
  std::fill_n(values.begin(), size(), value);
  return values;
}

std::optional<std::size_t> Land::index_of(std::size_t grid_cell) const {
  if (grid_cell >= grid_.size()) return std::nullopt;
  const std::size_t its_row = grid_cell / grid_.columns();
  const std::uint32_t* const row_end = cells_.data() + row_start(its_row + 1);
  const std::uint32_t* const found =
      std::lower_bound(cells_.data() + row_start(its_row), row_end, grid_cell);
  if (found == row_end || *found != grid_cell) return std::nullopt;
  return static_cast<std::size_t>(found - cells_.data());
}

std::optional<std::size_t> Land::locate(double latitude, double longitude) const {
  const auto cell = grid_.locate(latitude, longitude);
  return cell ? index_of(*cell) : std::nullopt;
}

bool Land::matches(const Land& other) const {
  return grid_.matches(other.grid_) && cells_ == other.cells_;
}

}  // namespace aedescast
