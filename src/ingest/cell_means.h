#pragma once

#include <filesystem>
#include <string_view>

#include "core/land.h"

namespace aedescast::ingest {

/// The mean by area, over each land cell, of the one map in a file, whatever its grid. Cells for
/// which it has no value are NaN. Throws InputError, whose remedy names `setting`, unless there is
/// a value for some cell and all lie from 0 to `most`.
Field read_cell_means(const std::filesystem::path& path, const Land& land, std::string_view setting,
                      double most);

}  // namespace aedescast::ingest
