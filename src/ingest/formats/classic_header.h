#pragma once

#include <filesystem>
#include <string>

namespace aedescast::ingest {

/// Throws InputError if a NetCDF-3 file is shorter than its header says; other files pass. The
/// netCDF library believes any size in a header, and reads zeros past the end of the file.
void check_classic_length(const std::filesystem::path& path, const std::string& label);

}  // namespace aedescast::ingest
