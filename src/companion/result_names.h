#pragma once

// The names of the files that the companion models write, and of the columns that are read back.

namespace aedescast::companion::files {
inline constexpr auto timeseries = "timeseries.csv";
inline constexpr auto compartments = "compartments.csv";
inline constexpr auto patches = "patches.csv";
inline constexpr auto system = "system.csv";
}  // namespace aedescast::companion::files

namespace aedescast::companion::columns {
inline constexpr auto month = "month";
inline constexpr auto maximum = "maximum";
inline constexpr auto end_share = "end_share";
inline constexpr auto patch = "patch";
inline constexpr auto day = "day";
inline constexpr auto r0 = "r0";
inline constexpr auto r0_alone = "r0_alone";
inline constexpr auto role = "role";
inline constexpr auto prevalence = "prevalence";
inline constexpr auto imported_share = "imported_share";
}  // namespace aedescast::companion::columns
