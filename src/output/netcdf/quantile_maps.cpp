#include "output/netcdf/quantile_maps.h"

#include <fmt/format.h>
#include <netcdf>

namespace aedescast::output {
namespace {

constexpr int quantile_format_version = 1;

void put_levels(netCDF::NcFile& file, std::span<const double> levels) {
  const netCDF::NcVar axis =
      file.addVar("quantile", netCDF::ncDouble, file.addDim("quantile", levels.size()));
  axis.putAtt("long_name", "cumulative probability over the weather of earlier years");
  axis.putAtt("units", "1");
  axis.putVar(levels.data());
}

netCDF::NcVar define_quantiles(netCDF::NcFile& file, const Variable& variable, const Grid& grid,
                               const QuantileContents& contents) {
  // Time comes first, or CDO could not read it.
  const netCDF::NcVar map = define_map(file, std::string(variable.name), {"time", "quantile"}, grid,
                                       contents.compression);
  map.putAtt("long_name", fmt::format("quantiles of {}", variable.long_name));
  put_units(map, variable, contents.reference_area_ha);
  put_significant_bits(map, contents.significant_bits);
  return map;
}

}  // namespace

void write_quantile_maps(const std::filesystem::path& path, const Land& land,
                         const QuantileContents& contents, const Provenance& provenance,
                         const QuantileFields& fields) {
  const Grid& grid = land.grid();
  const std::size_t maps =
      contents.variables.size() * contents.steps.size() * contents.levels.size();
  StagedFile staged(path);
  write_netcdf(staged, 256'000 + maps * land.size() * sizeof(float), [&](netCDF::NcFile& file) {
    put_provenance(file, "aedescast forecast", provenance, quantile_format_version);
    file.putAtt("comment", "The quantiles span the weather only, not the error of the model.");
    file.putAtt("input_log", contents.input_log);
    file.putAtt("weather_years", netCDF::ncInt, contents.weather_years.size(),
                contents.weather_years.data());
    put_time(file, contents.steps, contents.calendar);
    put_levels(file, contents.levels);
    put_grid(file, grid);

    std::vector<float> whole(grid.size(), fill_value);
    for (std::size_t variable = 0; variable < contents.variables.size(); ++variable) {
      const netCDF::NcVar map =
          define_quantiles(file, contents.variables[variable], grid, contents);
      for (std::size_t step = 0; step < contents.steps.size(); ++step) {
        std::size_t level = 0;
        for (const Field& values : fields(variable, step)) {
          for (std::size_t cell = 0; cell < land.size(); ++cell) {
            float& value = whole[land.cells()[cell]] = static_cast<float>(values[cell]);
            round_bits({&value, 1}, contents.significant_bits);
          }
          map.putVar({step, level++, 0, 0}, {1, 1, grid.rows(), grid.columns()}, whole.data());
        }
      }
    }
  });
  staged.commit();
}

}  // namespace aedescast::output
