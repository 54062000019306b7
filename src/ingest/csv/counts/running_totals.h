#pragma once

#include <vector>

#include "ingest/csv/counts/series.h"

namespace aedescast::ingest {

/// Whether the values rise far and never fall, but at the start of a year.
bool look_like_running_totals(const std::vector<Series>& places);

/// Whether `values`, by row of the table, are what the running totals rise by.
bool are_increments_of(const std::vector<double>& values, const std::vector<Series>& totals);

/// Turns running totals into counts. They may start afresh each year. A count that cannot be known,
/// after a gap or where the total falls, becomes NaN.
void take_differences(std::vector<Series>& places);

}  // namespace aedescast::ingest
