#pragma once

#include <string>
#include <vector>

#include "companion/settings.h"
#include "core/region.h"

namespace aedescast::companion {

/// A patch system with what the model does not need to know of it.
struct NamedPatches {
  std::vector<std::string> names;
  model::PatchSystem system;
  std::vector<Region> regions;  ///< one for each patch, if they come from a gridded run
  /// The parameters that a run or a table supplied, so that their settings are not in force.
  std::vector<double model::Patch::*> supplied;
};

/// Builds and checks the system. A key in the document wins over a column of `patches.table`, that
/// over the gridded run, and that over the default. Errors name the entry at fault.
NamedPatches assemble_patches(const PatchSettings& settings, const Document& document, Log& log,
                              const Progress& progress);

/// A patch for each region of `settings.regions` that has people in the run at `settings.from`.
/// The two matrices are left empty.
NamedPatches patches_from_run(const PatchSettings& settings, Log& log, const Progress& progress);

}  // namespace aedescast::companion
