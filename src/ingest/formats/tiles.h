#pragma once

#include <functional>
#include <span>

#include "ingest/formats/dataset.h"

namespace aedescast::ingest {

/// A rectangle of a raster, in the file's own rows and columns.
struct Window {
  std::size_t first_row = 0;
  std::size_t first_column = 0;
  std::size_t rows = 0;
  std::size_t columns = 0;
};

/// Goes through one step of a variable a chunk at a time, so that a raster of any size takes little
/// memory. Only the chunks that are `wanted` are loaded. `use` gets their values row by row,
/// unpacked, with NaN where there is none.
void for_each_tile(const Dataset& dataset, std::size_t variable, std::size_t step,
                   const std::function<bool(const Window&)>& wanted,
                   const std::function<void(const Window&, std::span<double>)>& use);

}  // namespace aedescast::ingest
