#pragma once

#include <optional>

#include "ingest/csv/csv.h"
#include "ingest/csv/observations.h"

namespace aedescast::ingest {

/// A table with a place, a time and a count on each row.
struct LongTable {
  Csv csv;
  Columns places;
  /// Unset where there are only weather columns, or where each row is one case.
  std::optional<std::size_t> counts;
  ColumnName starts;
  bool is_line_list = false;
};

/// The layout that the setting gives, or else the one that the columns show. `automatic` if they
/// show none, as where nothing was counted.
CountLayout layout_of(const Csv& csv, const ObservationFile& file);

/// Turns a wide table into a long one. Throws InputError for one that has no counts and no weather.
LongTable to_long_table(Csv csv, const ObservationFile& file, Log& log);

}  // namespace aedescast::ingest
