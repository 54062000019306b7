#pragma once

#include <filesystem>
#include <set>
#include <string>
#include <string_view>

namespace aedescast::ingest {

/// "abundance_2022.nc", "state_0850.nc".
std::string year_file_name(std::string_view kind, int year);

/// The years for which a folder, if it exists, holds a file of this kind.
std::set<int> years_in_folder(const std::filesystem::path& folder, std::string_view kind);

}  // namespace aedescast::ingest
