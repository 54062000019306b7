#pragma once

#include <span>

#include "ingest/results/run_folder.h"

// The yearly maps of establishment in a run's folder. Faults in them throw InputError.
namespace aedescast::ingest {

/// "establishment_aegypti".
inline std::string establishment_variable(const std::string& species) {
  return "establishment_" + species;
}

/// The species whose establishment the run wrote; none without `output.establishment`.
std::vector<std::string> establishment_species(const RunFolder& run);

/// Of the season year that ends in `year`. NaN where that end lies outside the run.
Field read_establishment(const RunFolder& run, const std::string& variable, int year);

/// The geometric mean of some of the run's years.
Field mean_establishment(const RunFolder& run, const std::string& variable,
                         std::span<const int> years);

}  // namespace aedescast::ingest
