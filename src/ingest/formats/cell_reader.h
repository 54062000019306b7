#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "core/land.h"
#include "ingest/formats/dataset.h"

namespace aedescast::ingest {

/// Numbers of grid cells, or positions in a list of them.
using CellList = std::vector<std::uint32_t>;

/// Where the land's cells are on a variable's grid, if they all are cells of it.
std::optional<CellList> same_cells_in(const VariableHeader& variable, const Land& land);

/// Bounds on a step's values, which spare callers a pass over them. They may be wider than need be.
struct ValueBounds {
  double least = HUGE_VAL;
  double most = -HUGE_VAL;
  bool is_whole = true;  ///< if not, some may be NaN, and `least` and `most` say nothing
};

/// Reads chosen cells of one variable, a step at a time. Only the chunks that hold them are loaded,
/// in parallel, and a chunk's other steps are kept, so that reading in order loads each chunk once.
class CellReader {
 public:
  /// `cells` are on the grid of the variable's layout, in the order in which values are wanted.
  CellReader(std::shared_ptr<const Dataset> dataset, std::size_t variable,
             std::span<const std::uint32_t> cells);

  /// One value for each cell: unpacked, converted, and NaN where it is missing.
  ValueBounds read(std::size_t step, Conversion conversion, std::span<double> values);

  /// The positions, ascending, of the cells that have a value at a step. The others are dropped
  /// before the chunks' other steps are kept, so the sea takes no memory. Follow it with `keep`.
  CellList probe(std::size_t step);

  /// Narrows the cells to those at these positions, which ascend.
  void keep(std::span<const std::uint32_t> positions);

  std::size_t buffer_bytes() const;

 private:
  /// Cells that are adjacent both in a chunk and in the result.
  struct Run {
    std::uint32_t stored;  ///< where it starts in one step of the chunk
    std::uint32_t held;    ///< and in one step of `Tile::held`
    std::uint32_t result;
    std::uint32_t size;
  };

  /// The chunks that are at one place on the map.
  struct Tile {
    Extent corner;
    std::vector<Run> runs;
    std::size_t width = 0;    ///< numbers held for each step
    std::vector<float> held;  ///< steps from `first_held_` on

    void add_cell(std::uint32_t stored, std::uint32_t at_held, std::uint32_t result);
  };

  std::size_t steps_that_fit() const;
  void load(std::size_t step, bool drop_missing);
  void drop_missing_cells(const Chunk& chunk, std::size_t offset, Tile& tile) const;

  std::shared_ptr<const Dataset> dataset_;
  const VariableHeader& variable_;
  std::unique_ptr<Storage> storage_;
  Extent shape_;
  std::size_t cell_count_;
  std::vector<Tile> tiles_;
  std::size_t first_held_ = 0;
  std::size_t steps_held_ = 0;
};

}  // namespace aedescast::ingest
