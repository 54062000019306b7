#pragma once

#include <string>

#include "ingest/fingerprinted_source.h"
#include "pipeline/simulation.h"

namespace aedescast::pipeline {

inline constexpr auto fingerprints_header = "year,crc32\n";

/// A year's line of fingerprints.csv, which stands for all that it takes from input files.
std::string fingerprint_row(const Simulation& simulation, ingest::FingerprintedSource& inputs,
                            int year);

/// The first year whose inputs are not those that the output folder records, or else the one
/// after `last_year`. Reads the inputs up to there, and tells the user what it found.
int first_changed_year(const Simulation& simulation, ingest::FingerprintedSource& inputs,
                       int last_year, Log& log);

}  // namespace aedescast::pipeline
