#pragma once

#include <string>
#include <vector>

// The names of the files that scores, calibrations and forecasts write, and of the columns that are
// read back.

namespace aedescast::forecast::files {
inline constexpr auto score = "score.csv";
inline constexpr auto score_series = "score_series.csv";
inline constexpr auto presence_score = "presence_score.csv";
inline constexpr auto anchoring = "anchoring.csv";
inline constexpr auto capped = "capped.tif";
inline constexpr auto calibration = "calibration.csv";
inline constexpr auto calibration_scores = "calibration_scores.csv";
inline constexpr auto calibration_series = "calibration_series.csv";
inline constexpr auto forecast = "forecast.csv";
inline constexpr auto forecast_members = "forecast_members.csv";
inline constexpr auto forecast_recent = "forecast_recent.csv";
inline constexpr auto forecast_counts = "forecast_counts.csv";
inline constexpr auto forecast_maps = "forecast.nc";
inline constexpr auto forecast_samples = "forecast_samples.csv";
inline constexpr auto forecast_totals = "forecast_totals.csv";
inline constexpr auto forecast_hubverse = "forecast_hubverse.csv";
inline constexpr auto forecast_history = "forecast_history.csv";
inline constexpr auto forecast_regions = "forecast_regions.gpkg";
inline constexpr auto hindcast = "hindcast.csv";
inline constexpr auto hindcast_forecasts = "hindcast_forecasts.csv";
inline constexpr auto hindcast_locations = "hindcast_locations.csv";
inline constexpr auto prior = "prior.csv";

inline const std::vector<std::string> of_forecast{
    forecast_maps,    forecast,        forecast_members,  forecast_recent,  forecast_counts,
    forecast_samples, forecast_totals, forecast_hubverse, forecast_history, forecast_regions};
inline const std::vector<std::string> of_hindcast{hindcast, hindcast_forecasts, hindcast_locations};
}  // namespace aedescast::forecast::files

namespace aedescast::forecast::columns {
inline constexpr auto variable = "variable";
inline constexpr auto method = "method";
inline constexpr auto start = "start";
inline constexpr auto end = "end";
inline constexpr auto value = "value";
inline constexpr auto observed = "observed";
inline constexpr auto kind = "kind";
inline constexpr auto period = "period";
inline constexpr auto weather_year = "weather_year";
inline constexpr auto lead_days = "lead_days";
inline constexpr auto location = "location";
inline constexpr auto threshold = "threshold";
inline constexpr auto exceedance = "exceedance";
inline constexpr auto wis = "wis";
inline constexpr auto skill = "skill_vs_seasonal";
inline constexpr auto log_skill = "log_skill_vs_seasonal";
inline constexpr auto brier_skill = "brier_skill";
inline constexpr auto alarms_missed = "alarms_missed";
inline constexpr auto alarms_false = "alarms_false";
inline constexpr auto coverage_90 = "coverage_90";
}  // namespace aedescast::forecast::columns

namespace aedescast::forecast::methods {
inline constexpr auto blend = "blend";
inline constexpr auto model = "model";
inline constexpr auto counts_only = "counts_only";
inline constexpr auto seasonal = "seasonal_average";
inline constexpr auto persistence = "persistence";
}  // namespace aedescast::forecast::methods

namespace aedescast::forecast {
/// The location of all places together, and of a place that has no name.
inline constexpr auto all_locations = "all";
}  // namespace aedescast::forecast
