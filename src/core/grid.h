#pragma once

#include <cstddef>
#include <optional>
#include <string>

namespace aedescast {

inline constexpr double earth_radius_km = 6371.0;

/// A latitude–longitude box in degrees. One whose west is past its east crosses the date line.
struct Box {
  double west = -180;
  double south = -90;
  double east = 180;
  double north = 90;

  /// Edges count as inside, and the longitude may be given in any turn of the globe.
  bool contains(double latitude, double longitude) const;
};

/// Evenly spaced cell centres that ascend, in degrees.
struct Axis {
  double first = 0;
  double step = 1;
  std::size_t size = 0;

  double centre(std::size_t index) const { return first + step * static_cast<double>(index); }
  /// The lower edge of a cell; `edge(size)` closes the last one.
  double edge(std::size_t index) const { return centre(index) - step / 2; }
};

/// A regular grid, numbered row by row from the south-west. Longitudes start in −180…180 and run
/// on past 180 across the date line.
struct Grid {
  Axis latitude;
  Axis longitude;
  /// Set on a plane of square cells. The axes then only place it on a map and give day lengths.
  std::optional<double> plane_cell_km;

  std::size_t rows() const { return latitude.size; }
  std::size_t columns() const { return longitude.size; }
  std::size_t size() const { return rows() * columns(); }

  double cell_area_km2(std::size_t row) const;
  double cell_height_km() const;
  double cell_width_km(double at_latitude) const;
  bool circles_globe() const;

  /// The number of the cell that holds a point, if any does.
  std::optional<std::size_t> locate(double at_latitude, double at_longitude) const;

  /// Whether the cells are the same, to within a thousandth of a cell.
  bool matches(const Grid& other) const;

  /// "47 × 28 cells of 0.1°, 8.2…12.8°N, 74.8…77.5°E".
  std::string describe() const;
};

/// A plane of `cells` × `cells` squares, centred on a point. A site is such a plane of one cell.
Grid plane_grid(std::size_t cells, double cell_km, double latitude, double longitude);

double radians(double degrees);

}  // namespace aedescast
