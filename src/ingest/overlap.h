#pragma once

#include <cstdint>
#include <vector>

#include "core/grid.h"

namespace aedescast::ingest {

/// The part of an interval that lies in one row or column of a grid.
struct Overlap {
  std::uint32_t index = 0;
  double share = 0;  ///< of the interval's area
};

/// The rows that a band of latitudes overlaps. Slivers that come from rounding are left out.
std::vector<Overlap> overlap_rows(const Grid& grid, double south, double north);

/// Likewise the columns, for longitudes in any turn of the globe.
std::vector<Overlap> overlap_columns(const Grid& grid, double west, double east);

/// For each row, or each column, of one grid: those of another that it overlaps.
std::vector<std::vector<Overlap>> overlap_rows(const Grid& grid, const Axis& latitudes);
std::vector<std::vector<Overlap>> overlap_columns(const Grid& grid, const Axis& longitudes);

}  // namespace aedescast::ingest
