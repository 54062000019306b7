#pragma once

#include <filesystem>
#include <string>

#include "core/land.h"

namespace aedescast::ingest {

/// A variable at the last time in its file, with NaN where the file has no value. The file must
/// have every land cell, and may have more. Throws InputError, whose remedy names `setting`.
Field read_last_step(const std::filesystem::path& path, const std::string& variable,
                     const Land& land, const std::string& setting);

}  // namespace aedescast::ingest
