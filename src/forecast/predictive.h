#pragma once

#include <span>
#include <string_view>

#include "core/calendar.h"
#include "core/statistics.h"
#include "forecast/quantiles.h"

namespace aedescast::forecast {

/// What was known on one day about one later count. Levels are log(1 + count).
struct Prediction {
  Day made_on = 0;  ///< the last day of the latest count
  Period days;
  double model = 0;             ///< the members' mean level
  double weather_variance = 0;  ///< of their levels
  double latest = 0;            ///< the latest count's level
  double seasonal = no_value;   ///< mean level of this season in earlier years, if there are any
  double anomaly = 0;           ///< how far recent counts were above their seasonal levels
  Quantiles seasonal_counts{};
  double observed = no_value;  ///< the count that came; never used to predict it
};

enum class Method {
  blend,             ///< the model, the season and the anomaly, weighted by their record
  model,             ///< the model alone
  counts_only,       ///< the blend without the model, to show what the model adds
  seasonal_average,  ///< the spread of earlier years
  persistence,       ///< the latest count again
};

std::string_view name_of(Method method);

struct CountForecast {
  Quantiles quantiles{};  ///< whole numbers
  /// Of the model in the centre: 1 where the record is too short for a blend.
  double model_weight = 0;
};

/// A log-normal forecast whose weights and width are learnt from `record`: earlier predictions of
/// the same lead, in order. Those whose counts had not come in by `made_on` are left out.
/// `counts_only` and `seasonal_average` need a seasonal level.
CountForecast forecast_count(Method method, const Prediction& prediction,
                             std::span<const Prediction> record);

}  // namespace aedescast::forecast
