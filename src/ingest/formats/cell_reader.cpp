#include "ingest/formats/cell_reader.h"

#include <algorithm>
#include <array>
#include <map>
#include <utility>

#include "core/parallel.h"

namespace aedescast::ingest {
namespace {

/// The most that one variable holds. Longer chunks are loaded more than once.
constexpr std::size_t most_held_bytes = std::size_t{1} << 30;

/// In the stored numbers' own unit. NaNs and fill values are rare on land, so the loop only finds
/// out whether there are any.
ValueBounds spread_of(const float* numbers, std::size_t count, Encoding encoding) {
  constexpr std::size_t lanes = 16;  // so that no comparison waits for the one before
  std::array<float, lanes> least;
  std::array<float, lanes> most;
  std::array<int, lanes> missing{};
  least.fill(HUGE_VALF);
  most.fill(-HUGE_VALF);
  const auto take = [&](std::size_t lane, float number) {
    least[lane] = least[lane] < number ? least[lane] : number;
    most[lane] = most[lane] > number ? most[lane] : number;
    missing[lane] |= encoding.is_value(number) ? 0 : -1;
  };
  std::size_t done = 0;
  for (; done + lanes <= count; done += lanes) {
#pragma omp simd
    for (std::size_t lane = 0; lane < lanes; ++lane) take(lane, numbers[done + lane]);
  }
  for (; done < count; ++done) take(0, numbers[done]);
  return {*std::min_element(least.begin(), least.end()),
          *std::max_element(most.begin(), most.end()), missing == std::array<int, lanes>{}};
}

void convert_numbers(const float* numbers, std::size_t count, Conversion conversion,
                     double* values) {
#pragma omp simd
  for (std::size_t i = 0; i < count; ++i) values[i] = conversion(numbers[i]);
}

}  // namespace

void CellReader::Tile::add_cell(std::uint32_t stored, std::uint32_t at_held, std::uint32_t result) {
  if (!runs.empty()) {
    Run& last = runs.back();
    if (stored == last.stored + last.size && at_held == last.held + last.size &&
        result == last.result + last.size) {
      ++last.size;
      return;
    }
  }
  runs.push_back({stored, at_held, result, 1});
}

CellReader::CellReader(std::shared_ptr<const Dataset> dataset, std::size_t variable,
                       std::span<const std::uint32_t> cells)
    : dataset_(std::move(dataset)),
      variable_(dataset_->variables().at(variable)),
      storage_(dataset_->storage(variable)),
      shape_(storage_->chunk_shape()),
      cell_count_(cells.size()) {
  const Layout& layout = *variable_.layout;
  std::map<std::pair<std::size_t, std::size_t>, Tile> by_corner;
  Tile* tile = nullptr;
  for (std::uint32_t position = 0; position < cells.size(); ++position) {
    const std::size_t row = layout.rows[cells[position] / layout.columns.size()];
    const std::size_t column = layout.columns[cells[position] % layout.columns.size()];
    if (tile == nullptr || row - tile->corner.rows >= shape_.rows ||
        column - tile->corner.columns >= shape_.columns) {
      const Extent corner{0, row - row % shape_.rows, column - column % shape_.columns};
      tile = &by_corner[{corner.rows, corner.columns}];
      tile->corner = corner;
    }
    const auto stored = (row - tile->corner.rows) * shape_.columns + column - tile->corner.columns;
    tile->add_cell(static_cast<std::uint32_t>(stored), position, position);
  }
  for (auto& entry : by_corner) tiles_.push_back(std::move(entry.second));
}

std::size_t CellReader::steps_that_fit() const {
  const std::size_t step_bytes = std::max<std::size_t>(cell_count_, 1) * sizeof(float);
  return std::clamp<std::size_t>(most_held_bytes / step_bytes, 1, shape_.steps);
}

std::size_t CellReader::buffer_bytes() const {
  const std::size_t loading = std::min(tiles_.size(), static_cast<std::size_t>(thread_count()));
  return sizeof(float) *
         (std::min(steps_that_fit(), variable_.steps) * cell_count_ + 2 * loading * shape_.size());
}

void CellReader::drop_missing_cells(const Chunk& chunk, std::size_t offset, Tile& tile) const {
  std::vector<float> numbers;
  for (const Run& run : std::exchange(tile.runs, {})) {
    numbers.resize(run.size);
    chunk.decode(offset + run.stored, numbers);
    for (std::uint32_t i = 0; i < run.size; ++i) {
      if (!variable_.encoding.is_value(numbers[i])) continue;
      tile.add_cell(run.stored + i, run.held + i, run.result + i);
    }
  }
}

void CellReader::load(std::size_t step, bool drop_missing) {
  const std::size_t chunk_start = step - step % shape_.steps;
  const std::size_t chunk_end = std::min(chunk_start + shape_.steps, variable_.steps);
  const std::size_t first = step - (step - chunk_start) % steps_that_fit();
  const std::size_t count = std::min(steps_that_fit(), chunk_end - first);
  const std::size_t step_size = shape_.rows * shape_.columns;
  steps_held_ = 0;  // until every tile has succeeded

  parallel_for(tiles_.size(), [&](std::size_t index) {
    thread_local Chunk chunk;
    Tile& tile = tiles_[index];
    storage_->load({chunk_start, tile.corner.rows, tile.corner.columns}, chunk);
    if (drop_missing) drop_missing_cells(chunk, (step - chunk_start) * step_size, tile);
    tile.width = 0;
    for (Run& run : tile.runs) {
      run.held = static_cast<std::uint32_t>(tile.width);
      tile.width += run.size;
    }
    if (tile.held.size() < count * tile.width) tile.held = std::vector<float>(count * tile.width);
    for (std::size_t i = 0; i < count; ++i) {
      const std::size_t offset = (first - chunk_start + i) * step_size;
      for (const Run& run : tile.runs) {
        chunk.decode(offset + run.stored, {&tile.held[i * tile.width + run.held], run.size});
      }
    }
  });
  first_held_ = first;
  steps_held_ = count;
}

ValueBounds CellReader::read(std::size_t step, Conversion conversion, std::span<double> values) {
  if (step < first_held_ || step >= first_held_ + steps_held_) load(step, false);
  const Encoding& encoding = variable_.encoding;
  const Conversion to_result = encoding.unpacking.then(conversion);
  ValueBounds all;
  for (Tile& tile : tiles_) {
    float* numbers = tile.held.data() + (step - first_held_) * tile.width;
    const ValueBounds stored = spread_of(numbers, tile.width, encoding);
    if (!stored.is_whole) {
      std::replace_if(
          numbers, numbers + tile.width, [&](float number) { return !encoding.is_value(number); },
          NAN);
    }
    for (const Run& run : tile.runs) {
      convert_numbers(numbers + run.held, run.size, to_result, &values[run.result]);
    }
    if (tile.width == 0) continue;
    all = {std::min({all.least, to_result(stored.least), to_result(stored.most)}),
           std::max({all.most, to_result(stored.least), to_result(stored.most)}),
           all.is_whole && stored.is_whole};
  }
  return all;
}

CellList CellReader::probe(std::size_t step) {
  load(step, true);
  std::vector<Run> runs;
  for (const Tile& tile : tiles_) runs.insert(runs.end(), tile.runs.begin(), tile.runs.end());
  std::sort(runs.begin(), runs.end(),
            [](const Run& a, const Run& b) { return a.result < b.result; });
  CellList positions;
  for (const Run& run : runs) {
    for (std::uint32_t i = 0; i < run.size; ++i) positions.push_back(run.result + i);
  }
  return positions;
}

void CellReader::keep(std::span<const std::uint32_t> positions) {
  for (Tile& tile : tiles_) {
    for (const Run& run : std::exchange(tile.runs, {})) {
      auto kept = std::lower_bound(positions.begin(), positions.end(), run.result);
      for (; kept != positions.end() && *kept < run.result + run.size; ++kept) {
        const std::uint32_t i = *kept - run.result;
        tile.add_cell(run.stored + i, run.held + i,
                      static_cast<std::uint32_t>(kept - positions.begin()));
      }
    }
  }
  std::erase_if(tiles_, [](const Tile& tile) { return tile.runs.empty(); });
  cell_count_ = positions.size();
}

std::optional<CellList> same_cells_in(const VariableHeader& variable, const Land& land) {
  if (!variable.layout) return std::nullopt;
  const Grid& grid = variable.layout->grid;
  CellList cells;
  for (std::size_t cell = 0; cell < land.size(); ++cell) {
    const auto found = grid.locate(land.latitude(cell), land.longitude(cell));
    if (!found) return std::nullopt;
    const double north = grid.latitude.centre(*found / grid.columns()) - land.latitude(cell);
    const double east =
        std::remainder(grid.longitude.centre(*found % grid.columns()) - land.longitude(cell), 360);
    if (std::hypot(north, east) > 0.01 * land.grid().latitude.step) return std::nullopt;
    cells.push_back(static_cast<std::uint32_t>(*found));
  }
  return cells;
}

}  // namespace aedescast::ingest
