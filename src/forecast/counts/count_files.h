#pragma once

#include "forecast/counts/count_matrix.h"
#include "forecast/inputs.h"
#include "output/result_files.h"

namespace aedescast::forecast {

/// Forecasts the `leads` steps after the history's last, and writes all the files of counts.
/// `today` is the forecast's date. Returns the quantiles of one place, or the totals of many.
Table write_count_forecast(const Inputs& inputs, const CountMatrix& counts,
                           const model::History& history, int leads, Day today,
                           output::ResultFiles& results, Log& log, const Progress& progress);

}  // namespace aedescast::forecast
