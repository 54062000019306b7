#pragma once

#include "ingest/people/regridding.h"
#include "ingest/quantity.h"

namespace aedescast::ingest {

/// Throws InputError if the header shows that a raster does not reach the grid.
void check_overlaps(const Origin& origin, const VariableHeader& variable, const Grid& grid);

/// Passes a raster's cells to `regridding`, a window at a time. Of a large raster only the windows
/// on the grid are read, and then the result is false.
bool regrid_raster(const ChosenVariable& chosen, std::size_t step, PeopleUnit unit,
                   Regridding& regridding);

}  // namespace aedescast::ingest
