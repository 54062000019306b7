#pragma once

#include <string>

#include "ingest/csv/observations.h"
#include "ingest/csv/time/times.h"

namespace aedescast::ingest {

/// Puts in the place of each case's date the week that holds it, or the day or the month if
/// `interval_days` asks for those. Returns what the intervals are.
std::string gather_into_intervals(Times& times, const ObservationFile& file);

/// Warns of years without any case, which are what a mistyped date leaves.
void warn_of_stray_dates(const Times& times, const std::string& file, Log& log);

}  // namespace aedescast::ingest
