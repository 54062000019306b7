#pragma once

#include <functional>
#include <span>
#include <string>
#include <vector>

#include "core/calendar.h"
#include "core/grid.h"
#include "core/variable.h"
#include "output/staged_file.h"

namespace netCDF {
class NcFile;
class NcVar;
}  // namespace netCDF

namespace aedescast::output {

/// How a file came to be.
struct Provenance {
  std::string command_line;
  std::vector<std::filesystem::path> input_files;
  std::string settings;  ///< TOML
};

/// Creates a NetCDF-4 file of at most `bytes`, has `fill` define and write it under the lock on the
/// libraries, and closes it. Throws OutputError.
void write_netcdf(const StagedFile& file, std::size_t bytes,
                  const std::function<void(netCDF::NcFile&)>& fill);

/// Adds the global attributes that every file has.
void put_provenance(netCDF::NcFile& file, const std::string& title, const Provenance& provenance,
                    int format_version);

/// Adds `lat` and `lon` with their bounds, and `crs`, which fields name as their `grid_mapping`.
void put_grid(netCDF::NcFile& file, const Grid& grid);

/// Adds `time`, stamped in the middle of each step, with its bounds.
void put_time(netCDF::NcFile& file, std::span<const Period> steps, Calendar calendar);

/// Adds a float field that ends in the dimensions of the grid, with a chunk for each band of rows.
netCDF::NcVar define_map(netCDF::NcFile& file, const std::string& name,
                         std::vector<std::string> leading_dimensions, const Grid& grid,
                         int compression);

/// Adds `units`, and says of a temperature that it is no difference.
void put_units(const netCDF::NcVar& variable, const std::string& units);

/// Adds `units` and `cell_methods`.
void put_units(const netCDF::NcVar& map, const Variable& variable, double reference_area_ha);

/// Rounds to the nearest value with so many bits of mantissa. The zeros compress well.
void round_bits(std::span<float> values, int significant_bits);

/// Records that rounding, if there is any.
void put_significant_bits(const netCDF::NcVar& map, int significant_bits);

}  // namespace aedescast::output
