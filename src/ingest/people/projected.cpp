#include "ingest/people/projected.h"

#include <gdal.h>
#include <ogr_srs_api.h>

#include <algorithm>

#include "core/fail.h"
#include "gdal/scope.h"

namespace aedescast::ingest {
namespace {

using ReferenceSystem = std::unique_ptr<void, decltype(&OSRDestroySpatialReference)>;

ReferenceSystem reference_system(const char* wkt) {
  ReferenceSystem system(OSRNewSpatialReference(wkt), OSRDestroySpatialReference);
  if (system) OSRSetAxisMappingStrategy(system.get(), OAMS_TRADITIONAL_GIS_ORDER);
  return system;
}

/// Adds a piece whose corners, in degrees, are given along its top and then along its bottom.
void regrid_piece(std::array<double, 4> east, const std::array<double, 4>& north, double value,
                  Regridding& regridding) {
  for (double& longitude : east) longitude -= 360 * std::round((longitude - east[0]) / 360);
  const auto mean = [](const auto& at) { return (at[0] + at[1] + at[2] + at[3]) / 4; };
  const auto along = [](const auto& at) { return (at[1] - at[0] + at[3] - at[2]) / 2; };
  const auto down = [](const auto& at) { return (at[2] - at[0] + at[3] - at[1]) / 2; };
  const double latitude = mean(north);
  const double longitude = mean(east);
  if (!std::isfinite(latitude + longitude)) return regridding.add({}, value);

  const double width = std::hypot(along(east), down(east));
  const double height = std::hypot(along(north), down(north));
  const double degree_km = earth_radius_km * radians(1);
  const double area = std::abs(along(east) * down(north) - down(east) * along(north)) *
                      std::cos(radians(latitude)) * degree_km * degree_km;
  const Grid& grid = regridding.grid();
  const auto rows = overlap_rows(grid, latitude - height / 2, latitude + height / 2);
  const auto columns = overlap_columns(grid, longitude - width / 2, longitude + width / 2);
  regridding.add({rows, columns, area, latitude, longitude}, value);
}

}  // namespace

void ProjectedRaster::DestroyTransform::operator()(void* transform) const {
  const GdalScope gdal;
  OCTDestroyCoordinateTransformation(transform);
}

ProjectedRaster::ProjectedRaster(const Origin& origin, const VariableHeader& variable,
                                 const Grid& grid) {
  const Projection projection = variable.projection.value_or(Projection{});
  pixel_to_plane_ = projection.transform;
  const GdalScope gdal;
  const ReferenceSystem own = reference_system(projection.wkt.c_str());
  const ReferenceSystem degrees = reference_system(SRS_WKT_WGS84_LAT_LONG);
  Transform from_degrees;
  if (own && degrees) {
    to_degrees_.reset(OCTNewCoordinateTransformation(own.get(), degrees.get()));
    from_degrees.reset(OCTNewCoordinateTransformation(degrees.get(), own.get()));
  }
  if (!to_degrees_ || !from_degrees) {
    fail<InputError>(
        "{}: its projection cannot be turned into latitudes and longitudes; give it "
        "the right one with gdal_translate -a_srs",
        origin.label());
  }
  const double unit_km = OSRIsGeographic(own.get()) != 0
                             ? earth_radius_km * radians(1)
                             : OSRGetLinearUnits(own.get(), nullptr) / 1000;
  const double pixel_km = unit_km * std::hypot(pixel_to_plane_[1], pixel_to_plane_[4]);
  const double wanted = std::ceil(4 * pixel_km / grid.cell_height_km());
  pieces_ = wanted > 1 ? static_cast<std::size_t>(std::min(wanted, 64.0)) : 1;
  find_window(from_degrees, grid);
}

void ProjectedRaster::apply(const Transform& transform, Points& points) {
  const GdalScope gdal;
  std::vector<int> succeeded(points.x.size());
  OCTTransformEx(transform.get(), static_cast<int>(points.x.size()), points.x.data(),
                 points.y.data(), nullptr, succeeded.data());
  for (std::size_t i = 0; i < succeeded.size(); ++i) {
    if (succeeded[i] == 0 || !std::isfinite(points.x[i] + points.y[i])) {
      points.x[i] = points.y[i] = no_value;
    }
  }
}

void ProjectedRaster::find_window(const Transform& from_degrees, const Grid& grid) {
  constexpr int intervals = 100;
  const auto spread = [](const Axis& axis, int index) {
    return axis.edge(0) + (axis.edge(axis.size) - axis.edge(0)) * index / intervals;
  };
  Points lattice;
  for (int row = 0; row <= intervals; ++row) {
    for (int column = 0; column <= intervals; ++column) {
      lattice.x.push_back(std::remainder(spread(grid.longitude, column), 360));
      lattice.y.push_back(std::clamp(spread(grid.latitude, row), -90.0, 90.0));
    }
  }
  apply(from_degrees, lattice);
  on_grid_ = {-HUGE_VAL, -HUGE_VAL, HUGE_VAL, HUGE_VAL};
  std::array<double, 6> inverse{};
  if (GDALInvGeoTransform(pixel_to_plane_.data(), inverse.data()) == 0) return;
  std::array<double, 4> box{HUGE_VAL, HUGE_VAL, -HUGE_VAL, -HUGE_VAL};
  for (std::size_t i = 0; i < lattice.x.size(); ++i) {
    if (std::isnan(lattice.x[i])) return;  // the grid runs off the projection, so read everything
    double column = 0;
    double row = 0;
    GDALApplyGeoTransform(inverse.data(), lattice.x[i], lattice.y[i], &column, &row);
    box = {std::min(box[0], column), std::min(box[1], row), std::max(box[2], column),
           std::max(box[3], row)};
  }
  // Between the points of the lattice, the grid's outline may bulge.
  const double margin = 1 + std::max(box[2] - box[0], box[3] - box[1]) / intervals;
  on_grid_ = {box[0] - margin, box[1] - margin, box[2] + margin, box[3] + margin};
}

bool ProjectedRaster::reaches_grid(const Window& window) const {
  return static_cast<double>(window.first_column + window.columns) > on_grid_[0] &&
         static_cast<double>(window.first_row + window.rows) > on_grid_[1] &&
         static_cast<double>(window.first_column) < on_grid_[2] &&
         static_cast<double>(window.first_row) < on_grid_[3];
}

ProjectedRaster::Points ProjectedRaster::corners(const Window& window, double row) const {
  const std::array<double, 6>& t = pixel_to_plane_;
  Points points;
  for (std::size_t i = 0; i <= window.columns * pieces_; ++i) {
    const double column = static_cast<double>(window.first_column) +
                          static_cast<double>(i) / static_cast<double>(pieces_);
    points.x.push_back(t[0] + column * t[1] + row * t[2]);
    points.y.push_back(t[3] + column * t[4] + row * t[5]);
  }
  apply(to_degrees_, points);
  return points;
}

void ProjectedRaster::regrid(const Window& window, std::span<const double> values,
                             Regridding& regridding) const {
  const auto pieces = static_cast<double>(pieces_);
  const double share = regridding.is_density() ? 1 : 1 / (pieces * pieces);
  Points top;
  for (std::size_t i = 0; i < window.rows; ++i) {
    const std::span<const double> line = values.subspan(i * window.columns, window.columns);
    const std::size_t row = window.first_row + i;
    if (!reaches_grid({row, window.first_column, 1, window.columns}) ||
        std::all_of(line.begin(), line.end(), [](double value) { return std::isnan(value); })) {
      for (const double value : line) regridding.add({}, std::isnan(value) ? 0 : value);
      top = {};
      continue;
    }
    if (top.x.empty()) top = corners(window, static_cast<double>(row));
    for (std::size_t part = 1; part <= pieces_; ++part) {
      Points bottom =
          corners(window, static_cast<double>(row) + static_cast<double>(part) / pieces);
      for (std::size_t j = 0; j < window.columns * pieces_; ++j) {
        if (std::isnan(line[j / pieces_])) continue;
        regrid_piece({top.x[j], top.x[j + 1], bottom.x[j], bottom.x[j + 1]},
                     {top.y[j], top.y[j + 1], bottom.y[j], bottom.y[j + 1]},
                     line[j / pieces_] * share, regridding);
      }
      top = std::move(bottom);
    }
  }
}

}  // namespace aedescast::ingest
