#pragma once

#include "ingest/weather/file_set.h"

namespace aedescast::ingest {

/// Mends what only all the files together show about their stamps: days that begin at a local
/// midnight, and running totals at a few odd hours. Throws InputError for monthly means by hour of
/// the day that make no series.
void settle_stamps(FileSet& file_set, Log& log);

}  // namespace aedescast::ingest
