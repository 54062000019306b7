#pragma once

#include "core/log.h"
#include "pipeline/config.h"

namespace aedescast::pipeline {

// The settings that a raster may give cell by cell. Each is empty without one, and throws
// InputError.

/// From 0 to 1.
Field read_presence(const SpeciesSettings& species, const Land& land, Log& log);

Field read_mosquitoes_per_person(const Config& config, const Land& land, Log& log);

}  // namespace aedescast::pipeline
