#pragma once

#include <filesystem>

#include "aedescast/core/arrays.h"
#include "aedescast/pipeline/run.h"

#pragma GCC visibility push(default)
namespace aedescast {

/// How a run or a forecast is carried out. None of it changes the numbers. Any callback may be
/// empty, may be called from any thread, and may throw to stop the work.
struct JobOptions {
  IfResultsExist existing = IfResultsExist::refuse;
  int threads = 0;                    ///< 0: as many as OpenMP is set to
  std::string history = "aedescast";  ///< for the attribute of that name
  OnProgress on_progress = {};
  /// Told each decision about the inputs, such as how the rain was read.
  std::function<void(const std::string&)> on_note = {};
  /// Told whatever makes the results less trustworthy.
  std::function<void(const std::string&)> on_warning = {};
  /// Told how many bytes a run's maps will take in single precision, before it writes anything.
  std::function<void(std::size_t)> on_map_bytes = {};
};

/// Writes the files that `aedescast run` writes, and opens their maps.
ArrayGroup run_to_maps(const Configuration& configuration, const JobOptions& options = {});

/// The numeric variables, coordinates and attributes of a run's folder, or of one NetCDF file such
/// as forecast.nc. A run's years are joined along `time`, and what it has once a year, such as
/// `population`, lies along `year`. Numbers are read on demand. Throws InputError, as does reading
/// a file that has since changed.
ArrayGroup open_maps(const std::filesystem::path& path);

}  // namespace aedescast
#pragma GCC visibility pop
