#pragma once

#include "ingest/csv/csv.h"
#include "ingest/csv/panel.h"

namespace aedescast::ingest {

Csv open_count_table(const ObservationFile& file, Log& log);

/// The one reader of counts, at one place or many. It notes each column that it uses, and how.
Panel read_counts(Csv csv, const ObservationFile& file, const CountRequest& request,
                  Calendar calendar, Log& log);

}  // namespace aedescast::ingest
