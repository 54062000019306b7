#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "aedescast/core/arrays.h"
#include "core/grid.h"

namespace aedescast::ingest {

/// Where one variable is found.
struct VariableInput {
  std::vector<std::string> paths;  ///< absolute; each may hold {year}, {month} or a glob
  std::string variable;            ///< empty: the only one that fits
  std::string units;               ///< empty: as the file says
  /// A program's own arrays, in place of files. The one path is then their name in messages.
  std::shared_ptr<const ArrayGroup> arrays = {};
};

/// What a rain value means.
enum class Accumulation { automatic, since_midnight, per_step, daily, daily_rate, since_start };

enum class PopulationKind { automatic, count, density };

struct PopulationInput {
  VariableInput file;
  std::optional<double> density;  ///< people/km² everywhere, in place of a file
  PopulationKind kind = PopulationKind::automatic;
  double coast_km = 50;  ///< how far people in sea cells are moved to reach land
};

/// Gridded inputs: the `[input]` table.
struct FileInputs {
  VariableInput temperature;  ///< no paths: the midpoint of the minimum and the maximum
  VariableInput temperature_min;
  VariableInput temperature_max;
  VariableInput precipitation;
  Accumulation accumulation = Accumulation::automatic;
  PopulationInput population;
  std::optional<Box> region;
  int max_gap_days = 3;
};

}  // namespace aedescast::ingest
