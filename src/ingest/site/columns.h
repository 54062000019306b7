#pragma once

#include <vector>

#include "ingest/csv/csv.h"
#include "ingest/csv/rain_column.h"
#include "ingest/site/site.h"

namespace aedescast::ingest {

/// The columns of a site's file, row by row.
struct SiteColumns {
  std::vector<double> mean;     ///< °C; the midpoint of the extremes where the file has no mean
  std::vector<double> minimum;  ///< °C; empty unless `daily_range`
  std::vector<double> maximum;
  RainColumn rain;
};

/// `row_days` is the time that each row stands for. Rows of less than a day need no extremes.
SiteColumns read_site_columns(const Csv& csv, const SiteInput& given,
                              const std::vector<double>& row_days, bool daily_range, Log& log);

}  // namespace aedescast::ingest
