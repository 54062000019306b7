#pragma once

#include <memory>

#include "ingest/formats/tiles.h"
#include "ingest/people/regridding.h"

namespace aedescast::ingest {

/// A raster in any projection. Its cells are cut into pieces well below the size of the run's, and
/// each piece counts as a latitude–longitude box of the same place and spread.
class ProjectedRaster {
 public:
  /// Throws InputError if the projection cannot be turned into degrees.
  ProjectedRaster(const Origin& origin, const VariableHeader& variable, const Grid& grid);

  bool reaches_grid(const Window& window) const;
  void regrid(const Window& window, std::span<const double> values, Regridding& regridding) const;

 private:
  struct Points {
    std::vector<double> x;
    std::vector<double> y;
  };
  struct DestroyTransform {
    void operator()(void* transform) const;
  };
  using Transform = std::unique_ptr<void, DestroyTransform>;

  /// Points that cannot be transformed become NaN.
  static void apply(const Transform& transform, Points& points);

  void find_window(const Transform& from_degrees, const Grid& grid);

  /// The corners of the pieces along one line across a window, in degrees.
  Points corners(const Window& window, double row) const;

  std::array<double, 6> pixel_to_plane_;
  Transform to_degrees_;
  std::size_t pieces_ = 1;  ///< along each side of a cell
  /// The part of the raster on the grid, in pixels: left, top, right, bottom.
  std::array<double, 4> on_grid_{};
};

}  // namespace aedescast::ingest
