#pragma once

#include <cstddef>

/// Headers beyond these are refused before anything is allocated. docs/inputs.md lists them.
namespace aedescast::ingest::limits {

inline constexpr std::size_t axis_points = 1'000'000;
inline constexpr std::size_t weather_cells = 30'000'000;
inline constexpr std::size_t population_cells = 200'000'000'000;
inline constexpr std::size_t steps_per_file = 2'000'000;
inline constexpr std::size_t files_per_input = 200'000;
inline constexpr std::size_t chunk_bytes = std::size_t{2} << 30;
inline constexpr std::size_t zip_member_bytes = std::size_t{64} << 30;
inline constexpr std::size_t text_bytes = std::size_t{1} << 30;
inline constexpr std::size_t workbook_bytes = std::size_t{100} << 20;  ///< unzipped
inline constexpr std::size_t workbook_cells = 10'000'000;
inline constexpr std::size_t table_intervals = 30'000'000;  ///< once the absent ones are filled
inline constexpr int first_year = 1;
inline constexpr int last_year = 9999;

}  // namespace aedescast::ingest::limits
