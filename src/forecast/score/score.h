#pragma once

#include "core/table.h"
#include "forecast/observations.h"

namespace aedescast::forecast {

struct Scores {
  /// A row a metric. `model` is over all the counts; `model_same_dates` is over those that have a
  /// `seasonal_average`, which the first year lacks.
  Table metrics;
  /// A row a count, with the model scaled by the reporting rate, or else to the counts' total.
  Table series;
};

/// Scores `modelled`, one value for each of `counts`. The seasonal average draws on all the
/// observations of earlier years. A reporting rate adds the error without a fitted scale.
Scores score_counts(const Observations& observations, std::span<const Count> counts,
                    std::span<const double> modelled, Calendar calendar,
                    std::optional<double> reporting_rate);

/// Runs the configuration in memory and holds it against the observations.
Scores score(const pipeline::Config& config, const Settings& settings, Log& log,
             const Progress& progress = {});

}  // namespace aedescast::forecast
