#pragma once

#include "aedescast/core/arrays.h"
#include "ingest/results/run_folder.h"

namespace aedescast::ingest {

// Neither group holds a file open, and both throw InputError.

/// The numeric variables of a NetCDF file.
ArrayGroup arrays_in_file(const std::filesystem::path& path);

/// The maps of all of a run's files, as `open_maps` describes them.
ArrayGroup run_arrays(const RunFolder& run);

}  // namespace aedescast::ingest
