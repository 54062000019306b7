#include "model/dengue/diffusion.h"

#include <cmath>

#include "core/fail.h"
#include "core/parallel.h"

namespace aedescast::model {

Diffusion::Diffusion(const Land& land, const Field& weight) : stencils_(land.size()) {
  enum Side : std::size_t { west, east, south, north };
  const Grid& grid = land.grid();
  const Field& area = land.area_km2();
  const auto connect = [&](std::size_t cell, Side side, std::optional<std::size_t> other,
                           Side other_side, double edge_over_distance) {
    if (!other || *other == cell || weight[cell] <= 0 || weight[*other] <= 0) return;
    const double conductance =
        edge_over_distance * std::min(weight[cell] / area[cell], weight[*other] / area[*other]);
    const auto open = [&](std::size_t from, Side towards, std::size_t to) {
      stencils_[from].neighbour[towards] = static_cast<std::uint32_t>(to);
      stencils_[from].inflow[towards] = conductance / weight[to];
      stencils_[from].outflow += conductance / weight[from];
    };
    open(cell, side, *other);
    open(*other, other_side, cell);
  };

  for (std::size_t row = 0; row < grid.rows(); ++row) {
    const double eastward = grid.cell_height_km() / grid.cell_width_km(grid.latitude.centre(row));
    const double northward =
        grid.cell_width_km(grid.latitude.edge(row + 1)) / grid.cell_height_km();
    for (std::size_t cell = land.row_start(row); cell < land.row_start(row + 1); ++cell) {
      const std::size_t next_column = (land.column(cell) + 1) % grid.columns();
      if (next_column > 0 || grid.circles_globe()) {
        connect(cell, east, land.index_of(row * grid.columns() + next_column), west, eastward);
      }
      if (row + 1 < grid.rows()) {
        connect(cell, north, land.index_of(land.cells()[cell] + grid.columns()), south, northward);
      }
    }
  }
  for (const Stencil& stencil : stencils_) {
    fastest_outflow_ = std::max(fastest_outflow_, stencil.outflow);
  }
}

void Diffusion::apply(std::span<Field* const> fields, double spread_km2) {
  // At the limit itself, where a step empties a cell, a chessboard pattern would never fade.
  constexpr double largest_outflow = 0.8;
  const double steps = std::ceil(spread_km2 * fastest_outflow_ / largest_outflow);
  if (steps == 0) return;
  if (constexpr double most_steps = 1e4; steps > most_steps) {
    fail<ConfigError>(
        "mobility.diffusion or mobility.migration is too large for cells this small: {:.0f} "
        "sub-steps, where {:.0f} are allowed; lower it, or use a coarser grid",
        steps, most_steps);
  }
  const double spread = spread_km2 / steps;
  if (next_.size() < fields.size()) next_.resize(fields.size(), Field(fields[0]->size()));

  for (std::size_t step = 0; step < static_cast<std::size_t>(steps); ++step) {
    for_each_block(stencils_.size(), [&](Block block) {
      for (std::size_t index = 0; index < fields.size(); ++index) {
        const double* now = fields[index]->data();
        double* next = next_[index].data();
        for (std::size_t cell = block.begin; cell < block.end; ++cell) {
          const auto& [from, inflow, outflow] = stencils_[cell];
          const double gain = (inflow[0] * now[from[0]] + inflow[1] * now[from[1]]) +
                              (inflow[2] * now[from[2]] + inflow[3] * now[from[3]]);
          next[cell] = now[cell] + spread * (gain - outflow * now[cell]);
        }
      }
    });
    for (std::size_t index = 0; index < fields.size(); ++index) fields[index]->swap(next_[index]);
  }
}

}  // namespace aedescast::model
