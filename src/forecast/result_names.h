#pragma once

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
inline constexpr auto hindcast = "hindcast.csv";
inline constexpr auto hindcast_forecasts = "hindcast_forecasts.csv";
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
inline constexpr auto wis = "wis";
inline constexpr auto coverage_90 = "coverage_90";
}  // namespace aedescast::forecast::columns
