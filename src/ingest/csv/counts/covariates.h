#pragma once

#include <vector>

#include "ingest/csv/counts/series.h"
#include "ingest/csv/rain_column.h"

namespace aedescast::ingest {

/// What stands beside the counts, by row of the table. Each is empty if the table lacks it.
struct Covariates {
  std::vector<double> celsius;
  RainColumn rain;
  std::vector<double> population;
  std::vector<double> latitude;
};

/// The series, whose intervals must be final, show the unit of the rain. Throws InputError.
Covariates read_covariates(const Csv& csv, const std::vector<Series>& places,
                           const ObservationFile& file, Log& log);

}  // namespace aedescast::ingest
