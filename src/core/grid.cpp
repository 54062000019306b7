#include "core/grid.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numbers>

namespace aedescast {
namespace {

/// How far east of `origin` a longitude lies, in 0…360.
double degrees_east_of(double origin, double longitude) {
  const double turns = (longitude - origin) / 360;
  return (turns - std::floor(turns)) * 360;
}

bool same_axis(const Axis& a, const Axis& b) {
  const double tolerance = 1e-3 * a.step;
  return a.size == b.size && std::abs(a.edge(0) - b.edge(0)) <= tolerance &&
         std::abs(a.edge(a.size) - b.edge(b.size)) <= tolerance;
}

}  // namespace

double radians(double degrees) { return degrees * std::numbers::pi / 180; }

bool Box::contains(double latitude, double longitude) const {
  constexpr double slack = 1e-4;  // coordinates in files drift by about this much
  const double width = east >= west ? east - west : east - west + 360;
  return latitude >= south - slack && latitude <= north + slack &&
         degrees_east_of(west - slack, longitude) <= width + 2 * slack;
}

double Grid::cell_area_km2(std::size_t row) const {
  if (plane_cell_km) return *plane_cell_km * *plane_cell_km;
  const double south = radians(std::max(latitude.edge(row), -90.0));
  const double north = radians(std::min(latitude.edge(row + 1), 90.0));
  return earth_radius_km * earth_radius_km * radians(longitude.step) *
         (std::sin(north) - std::sin(south));
}

double Grid::cell_height_km() const {
  return plane_cell_km.value_or(earth_radius_km * radians(latitude.step));
}

double Grid::cell_width_km(double at_latitude) const {
  return plane_cell_km.value_or(earth_radius_km * radians(longitude.step) *
                                std::cos(radians(at_latitude)));
}

bool Grid::circles_globe() const {
  const double span = longitude.step * static_cast<double>(longitude.size);
  return !plane_cell_km && std::abs(span - 360) < longitude.step / 10;
}

std::optional<std::size_t> Grid::locate(double at_latitude, double at_longitude) const {
  const double row = std::floor((at_latitude - latitude.edge(0)) / latitude.step);
  const double column =
      std::floor(degrees_east_of(longitude.edge(0), at_longitude) / longitude.step);
  const bool inside =
      row >= 0 && row < static_cast<double>(rows()) && column < static_cast<double>(columns());
  if (!inside) return std::nullopt;
  return static_cast<std::size_t>(row) * columns() + static_cast<std::size_t>(column);
}

bool Grid::matches(const Grid& other) const {
  return same_axis(latitude, other.latitude) && same_axis(longitude, other.longitude);
}

std::string Grid::describe() const {
  if (plane_cell_km) {
    return fmt::format("{} × {} cells of {:.4g} km on a plane", rows(), columns(), *plane_cell_km);
  }
  const std::string cell = std::abs(latitude.step - longitude.step) < 1e-3 * latitude.step
                               ? fmt::format("{:.4g}°", latitude.step)
                               : fmt::format("{:.4g}° × {:.4g}°", latitude.step, longitude.step);
  return fmt::format("{} × {} cells of {}, {:.6g}…{:.6g}°N, {:.6g}…{:.6g}°E", rows(), columns(),
                     cell, latitude.first, latitude.centre(rows() - 1), longitude.first,
                     longitude.centre(columns() - 1));
}

Grid plane_grid(std::size_t cells, double cell_km, double latitude, double longitude) {
  const double height = cell_km / (earth_radius_km * radians(1));
  const double width = height / std::max(std::cos(radians(latitude)), 0.01);
  const double half = static_cast<double>(cells - 1) / 2;
  return {
      {latitude - half * height, height, cells}, {longitude - half * width, width, cells}, cell_km};
}

}  // namespace aedescast
