#pragma once

#include "output/netcdf/cf.h"
#include "pipeline/simulation.h"

namespace aedescast::pipeline {

/// Writes the establishment indices of the season years that ended within these days of one year,
/// which the simulation has just computed. The file is still to be committed.
output::StagedFile write_establishment(const std::filesystem::path& path, Simulation& simulation,
                                       Period days, const output::Provenance& provenance,
                                       const Log& log);

}  // namespace aedescast::pipeline
