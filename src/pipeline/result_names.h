#pragma once

// The names of the files that runs write, and of the columns that are read back.

namespace aedescast::pipeline::files {
inline constexpr auto summary = "summary.csv";
inline constexpr auto timeseries = "timeseries.csv";
inline constexpr auto fingerprints = "fingerprints.csv";
inline constexpr auto overview = "overview.csv";
}  // namespace aedescast::pipeline::files

namespace aedescast::pipeline::columns {
inline constexpr auto doses_used = "doses_used";
inline constexpr auto days = "days";
inline constexpr auto mean_adults = "mean_adults";
inline constexpr auto incidence_per_100k = "incidence_per_100k";
}  // namespace aedescast::pipeline::columns
