#include "report/maps/blocks.h"

namespace aedescast::report {

Blocks::Blocks(const Land& cells, std::size_t side) : block_of_cell_(cells.size()) {
  const auto coarse = [&](const Axis& axis) {
    const double step = axis.step * static_cast<double>(side);
    return Axis{axis.edge(0) + step / 2, step, (axis.size + side - 1) / side};
  };
  Grid grid{coarse(cells.grid().latitude), coarse(cells.grid().longitude),
            cells.grid().plane_cell_km};
  if (grid.plane_cell_km) *grid.plane_cell_km *= static_cast<double>(side);
  const auto place_of = [&](std::size_t cell) {
    return cells.row(cell) / side * grid.columns() + cells.column(cell) / side;
  };

  std::vector<bool> is_land(grid.size());
  for (std::size_t cell = 0; cell < cells.size(); ++cell) is_land[place_of(cell)] = true;
  std::vector<std::uint32_t> places;
  std::vector<std::uint32_t> block_at(grid.size());
  for (std::uint32_t place = 0; place < grid.size(); ++place) {
    block_at[place] = static_cast<std::uint32_t>(places.size());
    if (is_land[place]) places.push_back(place);
  }
  for (std::size_t cell = 0; cell < cells.size(); ++cell) {
    block_of_cell_[cell] = block_at[place_of(cell)];
  }
  land_ = Land(grid, std::move(places));
}

Field Blocks::sums(const Field& values) const {
  Field totals = land_.field();
  for (std::size_t i = 0; i < block_of_cell_.size(); ++i) totals[block_of_cell_[i]] += values[i];
  return totals;
}

std::vector<float> Blocks::means(const Field& values, const Field& weights) const {
  Field weighted(block_of_cell_.size());
  for (std::size_t i = 0; i < weighted.size(); ++i) weighted[i] = values[i] * weights[i];
  const Field above = sums(weighted);
  const Field below = sums(weights);
  std::vector<float> quotients(land_.size());
  for (std::size_t i = 0; i < quotients.size(); ++i) {
    if (below[i] > 0) quotients[i] = static_cast<float>(above[i] / below[i]);
  }
  return quotients;
}

}  // namespace aedescast::report
