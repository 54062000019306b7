#include "ingest/overlap.h"

#include <algorithm>
#include <cmath>

namespace aedescast::ingest {
namespace {

/// Appends the cells of an axis that meet an interval. `measure` grows as area does along it.
template <class Measure>
void add_overlaps(const Axis& axis, double low, double high, const Measure& measure,
                  std::vector<Overlap>& overlaps) {
  const double whole = measure(high) - measure(low);
  const double sliver = 1e-4 * std::min(high - low, axis.step);
  const double start = std::floor((low - axis.edge(0)) / axis.step);
  if (!(whole > 0) || start >= static_cast<double>(axis.size)) return;
  for (auto i = static_cast<std::size_t>(std::max(start, 0.0)); i < axis.size; ++i) {
    if (axis.edge(i) >= high) break;
    // A sliver goes to the neighbour, so that the shares still add up to 1.
    const double from = axis.edge(i) < low + sliver ? low : axis.edge(i);
    const double to = axis.edge(i + 1) > high - sliver ? high : axis.edge(i + 1);
    if (axis.edge(i + 1) < low + sliver || axis.edge(i) > high - sliver) continue;
    const double share = (measure(to) - measure(from)) / whole;
    if (share > 0) overlaps.push_back({static_cast<std::uint32_t>(i), share});
  }
}

template <class Find>
std::vector<std::vector<Overlap>> overlap_each(const Axis& axis, const Find& find) {
  std::vector<std::vector<Overlap>> all(axis.size);
  for (std::size_t i = 0; i < axis.size; ++i) all[i] = find(axis.edge(i), axis.edge(i + 1));
  return all;
}

}  // namespace

std::vector<Overlap> overlap_rows(const Grid& grid, double south, double north) {
  std::vector<Overlap> rows;
  const auto area = [](double latitude) {
    return std::sin(radians(std::clamp(latitude, -90.0, 90.0)));
  };
  add_overlaps(grid.latitude, south, north, area, rows);
  return rows;
}

std::vector<Overlap> overlap_columns(const Grid& grid, double west, double east) {
  std::vector<Overlap> columns;
  const auto area = [](double longitude) { return longitude; };
  const double shift = -360 * std::floor((west - grid.longitude.edge(0)) / 360);
  for (const double turn : {shift, shift - 360}) {
    add_overlaps(grid.longitude, west + turn, east + turn, area, columns);
  }
  // The ends of a grid that spans more than 360° lie on each other, and nothing may count twice.
  double total = 0;
  for (const Overlap& column : columns) total += column.share;
  for (Overlap& column : columns) column.share /= std::max(total, 1.0);
  return columns;
}

std::vector<std::vector<Overlap>> overlap_rows(const Grid& grid, const Axis& latitudes) {
  return overlap_each(latitudes, [&](double a, double b) { return overlap_rows(grid, a, b); });
}

std::vector<std::vector<Overlap>> overlap_columns(const Grid& grid, const Axis& longitudes) {
  return overlap_each(longitudes, [&](double a, double b) { return overlap_columns(grid, a, b); });
}

}  // namespace aedescast::ingest
