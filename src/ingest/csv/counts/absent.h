#pragma once

#include <string>
#include <vector>

#include "ingest/csv/counts/series.h"

namespace aedescast::ingest {

/// Gives each place a row of 0 for every interval that it lacks, from the table's first day to its
/// last. Returns how many were added.
std::size_t fill_absent_with_zeros(std::vector<Series>& places, const std::string& file);

/// Warns of the intervals that have no count, or no row between a place's first and last.
void warn_of_absent(const std::vector<Series>& places, const ObservationFile& file, Log& log);

}  // namespace aedescast::ingest
