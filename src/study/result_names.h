#pragma once

// The names of the files that studies write, and of the columns that are read back.

namespace aedescast::study::files {
inline constexpr auto sweep = "sweep.csv";
inline constexpr auto verify = "verify.csv";
inline constexpr auto verify_curves = "verify_curves.csv";
inline constexpr auto sensitivity = "sensitivity.csv";
inline constexpr auto sensitivity_runs = "sensitivity_runs.csv";
}  // namespace aedescast::study::files

namespace aedescast::study::columns {
inline constexpr auto infections_averted = "infections_averted";
inline constexpr auto refinement = "refinement";
inline constexpr auto step_days = "step_days";
inline constexpr auto cells = "cells";
inline constexpr auto cell_km = "cell_km";
inline constexpr auto relative_l2_error = "relative_l2_error";
inline constexpr auto day = "day";
inline constexpr auto infectious = "infectious";
inline constexpr auto output = "output";
inline constexpr auto setting = "setting";
inline constexpr auto first_order = "first_order";
inline constexpr auto total = "total";
}  // namespace aedescast::study::columns
