#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "core/statistics.h"
#include "ingest/formats/layout.h"
#include "ingest/parse/time_units.h"
#include "ingest/parse/units.h"

namespace aedescast::ingest {

/// A file's steps, in the order in which it keeps them.
struct TimeAxis {
  Calendar calendar = Calendar::proleptic_gregorian;
  /// The middle of each step where the file gives bounds, or else its stamp.
  std::vector<Seconds> moments;
  Seconds longest_bounds = 0;  ///< 0 without bounds
  /// Steps at either end whose bounds are short, as where CDO sums a part of a day or a month.
  std::vector<std::size_t> partial_steps;
  std::string time_shift;  ///< the Climate Data Store puts it on daily statistics
  bool marked_monthly = false;

  bool is_partial(std::size_t step) const {
    return std::find(partial_steps.begin(), partial_steps.end(), step) != partial_steps.end();
  }
};

/// How stored numbers become values in the file's unit.
struct Encoding {
  Conversion unpacking;
  double packing_step = 0;  ///< in the file's unit; 0 for floating point
  std::array<float, 2> missing{NAN, NAN};

  bool is_value(float stored) const {
    constexpr float below_default_fill = 9e36F;
    // Bitwise, so that loops over it have no branch.
    return static_cast<bool>(static_cast<int>(std::abs(stored) < below_default_fill) &
                             static_cast<int>(stored != missing[0]) &
                             static_cast<int>(stored != missing[1]));
  }
};

/// The place of a raster that is not on a latitude–longitude grid.
struct Projection {
  std::string wkt;
  std::array<double, 6> transform{};  ///< GDAL's, from pixel corners to projected coordinates
};

inline constexpr std::string_view irregular_grid_refusal =
    "is on a rotated, projected or uneven grid; put it on a regular latitude–longitude one with: "
    "cdo remapbil,global_0.25 IN.nc OUT.nc";

/// What a header says about one field, whatever the format.
struct VariableHeader {
  std::string name;
  std::string long_name;
  std::string standard_name;
  std::string units;
  std::string step_type;    ///< GRIB's: "instant", "accum"
  std::string time_method;  ///< from CF's cell_methods: "mean", "sum", "minimum"
  std::size_t rows = 1;
  std::size_t columns = 1;
  std::size_t steps = 1;
  Encoding encoding;
  std::shared_ptr<const Layout> layout;  ///< null unless the grid is regular in degrees
  std::optional<Projection> projection;
  std::shared_ptr<const TimeAxis> time;  ///< null if it has no dates
  std::string refusal;                   ///< why it cannot be read at all, with the remedy
};

}  // namespace aedescast::ingest
