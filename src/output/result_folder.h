#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace aedescast::output {

/// Call before the work starts, with the names of all the files that a command may write.
/// Throws ConfigError if `folder` is a file, or if it holds one of them and `overwrite` is off.
/// Nothing is made or removed.
void refuse_existing_results(const std::filesystem::path& folder,
                             const std::vector<std::string>& names, bool overwrite);

}  // namespace aedescast::output
