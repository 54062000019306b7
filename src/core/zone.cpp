// The area of a polygon in every cell, in one walk along its outline. By Green's theorem each piece
// of an edge adds a signed area to the cell that it crosses and to all cells east of it in its row.
// Clipping the polygon to each cell in turn would cost its edges times its cells.

#include <algorithm>
#include <cmath>

#include "core/zone.h"

namespace aedescast {
namespace {

/// Smaller fractions are rounding, left where a border runs along the edge of a cell.
constexpr double least_fraction = 1e-9;

/// A place in cells from the grid's south-west corner.
struct GridPlace {
  double column = 0;
  double row = 0;
};

/// What a piece of an edge adds to one cell, and to each cell east of it.
struct Crossing {
  std::size_t cell = 0;
  double here = 0;
  double eastward = 0;
};

/// Positive if the ring runs clockwise.
double clockwise_area(const Ring& ring) {
  double twice = 0;
  for (std::size_t i = 1; i < ring.size(); ++i) {
    twice += (ring[i].longitude - ring[i - 1].longitude) *
             (ring[i].latitude + ring[i - 1].latitude - 2 * ring[0].latitude);
  }
  return twice / 2;
}

class OutlineWalk {
 public:
  explicit OutlineWalk(const Grid& grid) : grid_(grid) {}

  void add(const Ring& ring, double shift, bool hole) {
    const double sign = (clockwise_area(ring) > 0) != hole ? 1 : -1;
    const auto on_grid = [&](LonLat place) {
      return GridPlace{(place.longitude + shift - grid_.longitude.edge(0)) / grid_.longitude.step,
                       (place.latitude - grid_.latitude.edge(0)) / grid_.latitude.step};
    };
    for (std::size_t i = 1; i < ring.size(); ++i) {
      const GridPlace from = on_grid(ring[i - 1]);
      const GridPlace to = on_grid(ring[i]);
      if (from.row < to.row) add_edge(from, to, sign);
      if (from.row > to.row) add_edge(to, from, -sign);
    }
  }

  /// Sums the crossings along each row.
  Zone zone(const Land& land) {
    std::stable_sort(crossings_.begin(), crossings_.end(),
                     [](const Crossing& a, const Crossing& b) { return a.cell < b.cell; });
    Zone zone;
    for (auto next = crossings_.begin(); next != crossings_.end();) {
      const std::size_t row_end = (next->cell / grid_.columns() + 1) * grid_.columns();
      double from_west = 0;
      for (std::size_t cell = next->cell; cell < row_end; ++cell) {
        double fraction = from_west;
        for (; next != crossings_.end() && next->cell == cell; ++next) {
          fraction += next->here;
          from_west += next->eastward;
        }
        const auto index = fraction > least_fraction ? land.index_of(cell) : std::nullopt;
        if (index) zone.push_back({static_cast<std::uint32_t>(*index), std::min(fraction, 1.0)});
      }
    }
    return zone;
  }

 private:
  void add_edge(GridPlace south, GridPlace north, double sign) {
    const auto at = [&](double row) {
      const double along = (row - south.row) / (north.row - south.row);
      return GridPlace{south.column + along * (north.column - south.column), row};
    };
    const double top = std::min(north.row, static_cast<double>(grid_.rows()));
    for (double row = std::max(south.row, 0.0); row < top;) {
      const double next = std::min(std::floor(row) + 1, top);
      add_within_row(static_cast<std::size_t>(row), at(row), at(next), sign);
      row = next;
    }
  }

  void add_within_row(std::size_t row, GridPlace from, GridPlace to, double sign) {
    if (from.column > to.column) return add_within_row(row, to, from, -sign);
    const auto columns = static_cast<double>(grid_.columns());
    for (GridPlace start = from; start.column < columns;) {
      const double edge = std::max(std::floor(start.column) + 1, 0.0);
      if (to.column <= edge) return add_within_cell(row, start, to, sign);
      const double along = (edge - from.column) / (to.column - from.column);
      const GridPlace end{edge, from.row + along * (to.row - from.row)};
      add_within_cell(row, start, end, sign);
      start = end;
    }
  }

  /// A piece that lies west of the grid counts as lying on the grid's western edge.
  void add_within_cell(std::size_t row, GridPlace west, GridPlace east, double sign) {
    const double column = std::max(std::floor(west.column), 0.0);
    const double x0 = std::max(west.column - column, 0.0);
    const double x1 = std::max(east.column - column, 0.0);
    const double y0 = fraction_south_of(row, west.row);
    const double y1 = fraction_south_of(row, east.row);
    const double mean_y = (y0 + 4 * fraction_south_of(row, (west.row + east.row) / 2) + y1) / 6;
    // The integral of (1 − x) dy, by parts and Simpson's rule.
    const double east_of_piece = (1 - x1) * y1 - (1 - x0) * y0 + (x1 - x0) * mean_y;
    crossings_.push_back({row * grid_.columns() + static_cast<std::size_t>(column),
                          sign * east_of_piece, sign * (y1 - y0)});
  }

  /// The fraction of a row's area that lies south of a place in it.
  double fraction_south_of(std::size_t row, double place) const {
    const auto height = [&](double rows) {
      if (grid_.plane_cell_km) return rows;
      const double latitude = grid_.latitude.edge(0) + rows * grid_.latitude.step;
      return std::sin(radians(std::clamp(latitude, -90.0, 90.0)));
    };
    const double bottom = height(static_cast<double>(row));
    return (height(place) - bottom) / (height(static_cast<double>(row + 1)) - bottom);
  }

  const Grid& grid_;
  std::vector<Crossing> crossings_;
};

}  // namespace

Zone zone_of(const Region& region, const Land& land) {
  OutlineWalk walk(land.grid());
  for (const double shift : longitude_shifts(land.grid(), region)) {
    for (const Polygon& polygon : region.polygons) {
      for (const Ring& ring : polygon) walk.add(ring, shift, &ring != &polygon.front());
    }
  }
  return walk.zone(land);
}

}  // namespace aedescast
