#include "ingest/weather/weather_layer.h"

#include <algorithm>
#include <limits>

#include "core/fail.h"
#include "ingest/overlap.h"

namespace aedescast::ingest {
namespace {

using AxisOverlaps = std::vector<std::vector<Overlap>>;

constexpr std::uint32_t unused_cell = std::numeric_limits<std::uint32_t>::max();

/// Coordinates in single precision put the edges of one grid slightly inside its neighbours.
AxisOverlaps without_slivers(AxisOverlaps all) {
  for (std::vector<Overlap>& overlaps : all) {
    double largest = 0;
    for (const Overlap& overlap : overlaps) largest = std::max(largest, overlap.share);
    std::erase_if(overlaps, [&](const Overlap& part) { return part.share < 2e-3 * largest; });
    if (overlaps.size() == 1 && largest < 2e-3) overlaps.clear();
  }
  return all;
}

bool is_one_to_one(const AxisOverlaps& all, double step, double source_step) {
  return std::abs(step - source_step) < 1e-3 * step &&
         std::all_of(all.begin(), all.end(), [](const std::vector<Overlap>& overlaps) {
           return overlaps.size() == 1 && overlaps.front().share > 0.99;
         });
}

/// Numbers the marked entries in order, and returns where they are.
CellList renumber(CellList& marks) {
  CellList positions;
  for (std::uint32_t i = 0; i < marks.size(); ++i) {
    if (marks[i] == unused_cell) continue;
    marks[i] = static_cast<std::uint32_t>(positions.size());
    positions.push_back(i);
  }
  return positions;
}

}  // namespace

CellList WeatherLayer::probe(const Grid& grid, Day day, const std::string& other, Log& log) {
  const FileSet& file_set = daily_->file_set();
  const Grid& own = file_set.grid;
  AxisOverlaps rows = without_slivers(overlap_rows(own, grid.latitude));
  AxisOverlaps columns = without_slivers(overlap_columns(own, grid.longitude));
  if (own.matches(grid)) {
    for (std::uint32_t row = 0; row < rows.size(); ++row) rows[row] = {{row, 1}};
    for (std::uint32_t column = 0; column < columns.size(); ++column) {
      columns[column] = {{column, 1}};
    }
  }
  const auto for_each_overlap = [&](const auto& use) {
    std::uint32_t cell = 0;
    for (const auto& in_row : rows) {
      for (const auto& in_column : columns) {
        for (const Overlap& row : in_row) {
          for (const Overlap& column : in_column) {
            const auto source =
                static_cast<std::uint32_t>(row.index * own.columns() + column.index);
            use(cell, source, row.share * column.share);
          }
        }
        ++cell;
      }
    }
  };

  if (is_one_to_one(rows, grid.latitude.step, own.latitude.step) &&
      is_one_to_one(columns, grid.longitude.step, own.longitude.step)) {
    CellList sources(grid.size());
    for_each_overlap([&](auto cell, auto source, double /*share*/) { sources[cell] = source; });
    return daily_->probe(std::move(sources), day);
  }

  CellList position_of(own.size(), unused_cell);
  for_each_overlap([&](auto /*cell*/, auto source, double /*share*/) { position_of[source] = 0; });
  CellList sources = renumber(position_of);
  if (sources.empty()) {
    fail<InputError>(
        "{}: its grid ({}) does not overlap that of {} ({}); download both for the "
        "same area",
        file_set.label(), own.describe(), other, grid.describe());
  }
  log.note(fmt::format("{}: regridded conservatively from {}", quantity_name(file_set.quantity),
                       own.describe()));
  std::vector<bool> has_data(sources.size());
  for (const std::uint32_t position : daily_->probe(std::move(sources), day)) {
    has_data[position] = true;
  }
  CellList cells;
  for_each_overlap([&](auto cell, auto source, double share) {
    if (!has_data[position_of[source]]) return;
    weights_.push_back({cell, position_of[source], share});
    if (cells.empty() || cells.back() != cell) cells.push_back(cell);
  });
  return cells;
}

void WeatherLayer::keep(const CellList& land) {
  if (weights_.empty()) return daily_->keep(land);
  std::erase_if(weights_, [&](const Weight& weight) {
    return !std::binary_search(land.begin(), land.end(), weight.cell);
  });
  CellList position_of(daily_->series().cells().size(), unused_cell);
  std::vector<double> totals(land.size());
  for (Weight& weight : weights_) {
    const auto on_land = std::lower_bound(land.begin(), land.end(), weight.cell) - land.begin();
    weight.cell = static_cast<std::uint32_t>(on_land);
    totals[weight.cell] += weight.share;
    position_of[weight.source] = 0;
  }
  const CellList kept = renumber(position_of);
  for (Weight& weight : weights_) {
    weight.source = position_of[weight.source];
    weight.share /= totals[weight.cell];
  }
  daily_->keep(kept);
  source_values_.resize(kept.size());
}

void WeatherLayer::read(Day day, const DayValues& values) {
  if (weights_.empty()) return daily_->read(day, values);
  daily_->read(day, {source_values_});
  std::fill(values.value.begin(), values.value.end(), 0);
  for (const Weight& weight : weights_) {
    values.value[weight.cell] += weight.share * source_values_[weight.source];
  }
}

}  // namespace aedescast::ingest
