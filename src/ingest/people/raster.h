#pragma once

#include "ingest/people/settlement.h"
#include "ingest/quantity.h"

namespace aedescast::ingest {

/// Throws InputError if the header shows that a raster does not reach the grid.
void check_overlaps(const Origin& origin, const Variable& variable, const Grid& grid);

/// Adds a raster's cells to a settlement, a window at a time. Of a large raster only the windows on
/// the grid are read, and then the result is false.
bool settle_raster(const ChosenVariable& chosen, std::size_t step, PeopleUnit unit,
                   Settlement& settlement);

}  // namespace aedescast::ingest
