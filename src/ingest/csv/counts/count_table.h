#pragma once

#include <string>

#include "ingest/csv/csv.h"
#include "ingest/csv/panel.h"

namespace aedescast::ingest {

/// Which part of a table of counts is wanted.
struct CountRequest {
  std::string region = {};  ///< empty: every place
  bool one_place = false;   ///< refuses a table of several if `region` is empty
  bool covariates = true;   ///< weather, people and latitude; columns that are not read cannot fail
};

Csv open_count_table(const ObservationFile& file, Log& log);

/// The one reader of counts, at one place or many. It notes each column that it uses, and how.
Panel read_counts(Csv csv, const ObservationFile& file, const CountRequest& request,
                  Calendar calendar, Log& log);

}  // namespace aedescast::ingest
