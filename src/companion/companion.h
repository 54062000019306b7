#pragma once

#include <filesystem>

#include "core/log.h"
#include "core/settings/document.h"
#include "core/table.h"

namespace aedescast::companion {

struct HostVectorResults {
  std::filesystem::path directory;
  Table compartments;  ///< the minimum, maximum, end value and end share of each
};

/// Solves the `[host_vector]` model and writes timeseries.csv, compartments.csv and run.toml.
HostVectorResults run_host_vector(const Document& document, bool overwrite, Log& log,
                                  const Progress& progress = {});

struct PatchResults {
  std::filesystem::path directory;
  double r0 = 0;
  Table patches;  ///< each one's people, R0 on its own, role and steady state
};

/// Solves the `[patches]` model and writes patches.csv, system.csv, timeseries.csv and run.toml.
/// Patches from a gridded run also get patches.gpkg and their two matrices.
PatchResults run_patches(const Document& document, bool overwrite, Log& log,
                         const Progress& progress = {});

}  // namespace aedescast::companion
