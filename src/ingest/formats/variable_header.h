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
#include "ingest/parse/history.h"
#include "ingest/parse/time_units.h"
#include "ingest/parse/units.h"

namespace aedescast::ingest {

/// A file's steps, in the order in which it keeps them.
struct TimeAxis {
  Calendar calendar = Calendar::proleptic_gregorian;
  /// The middle of each step where the file gives bounds, or else its stamp.
  std::vector<Seconds> moments;
  Seconds longest_bounds = 0;  ///< 0 without bounds
  /// Where each step's total began, if totals may run on over several steps. The moments are then
  /// their ends.
  std::vector<Seconds> starts;
  /// Ascending. Such as a part of a day or a month that CDO has summed at either end.
  std::vector<std::size_t> unused_steps;
  Seconds zone = 0;        ///< how far the clock in the unit is ahead of UTC
  std::string time_shift;  ///< the Climate Data Store puts it on daily statistics
  bool marked_monthly = false;
  bool is_climatology = false;
  bool counts_days = false;  ///< as xarray's does once it has resampled or shifted an axis
  bool is_from_r = false;    ///< R writes a date as midnight in the computer's zone

  bool is_unused(std::size_t step) const {
    return std::binary_search(unused_steps.begin(), unused_steps.end(), step);
  }

  /// Whether some step's total goes on from that of the step before.
  bool has_running_totals() const {
    return std::adjacent_find(starts.begin(), starts.end()) != starts.end();
  }
};

/// How stored numbers become values in the file's unit.
struct Encoding {
  Conversion unpacking;
  double packing_step = 0;  ///< in the file's unit; 0 for floating point
  std::array<float, 2> missing{NAN, NAN};

  /// The valid range, which by default leaves out netCDF's default fill.
  float lowest = -9e36F;
  float highest = 9e36F;

  bool is_value(float stored) const {
    // Bitwise, so that loops over it have no branch.
    return static_cast<bool>(
        static_cast<int>(stored >= lowest) & static_cast<int>(stored <= highest) &
        static_cast<int>(stored != missing[0]) & static_cast<int>(stored != missing[1]));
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
  std::string step_type;                    ///< GRIB's: "instant", "accum"
  Statistic time_method = Statistic::none;  ///< from CF's cell_methods
  History history;
  std::string valid_range;  ///< for messages, "0 to 900"; empty if none applies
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
