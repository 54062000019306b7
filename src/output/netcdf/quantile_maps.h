#pragma once

#include <functional>

#include "core/land.h"
#include "core/variable.h"
#include "output/netcdf/cf.h"

namespace aedescast::output {

/// What a file of forecast quantiles holds.
struct QuantileContents {
  std::vector<Variable> variables;
  std::span<const double> levels;  ///< probabilities, ascending
  std::span<const Period> steps;
  Calendar calendar = Calendar::proleptic_gregorian;
  std::vector<int> weather_years;  ///< of the members
  double reference_area_ha = 1;
  int compression = 1;
  std::string input_log;
  int significant_bits = 23;
};

/// Gives a field for each level, for a variable and a step at these places in the contents.
using QuantileFields = std::function<std::vector<Field>(std::size_t variable, std::size_t step)>;

/// Writes CF NetCDF on (time, quantile, lat, lon), asking for one step of one variable at a time.
void write_quantile_maps(const std::filesystem::path& path, const Land& land,
                         const QuantileContents& contents, const Provenance& provenance,
                         const QuantileFields& fields);

}  // namespace aedescast::output
