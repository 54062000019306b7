#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "companion/settings.h"
#include "core/settings/table.h"
#include "output/folder_lock.h"

namespace aedescast::companion {

/// Throws ConfigError if writing the named results would replace earlier ones without --overwrite,
/// or, even with it, one of the `inputs` or the records of a gridded run.
[[nodiscard]] output::FolderLock claim_companion_folder(
    const std::filesystem::path& directory, const std::vector<std::string>& names,
    const std::vector<std::filesystem::path>& inputs, bool overwrite, Log& log);

/// Throws ConfigError, naming `step_key`, if a time series would have too many rows.
void check_series_length(double rows, std::string_view step_key);

/// The text of run.toml, without the keys in `left_out`.
template <class Settings>
std::string companion_record(WithFolder<Settings> all, const std::vector<std::string>& left_out) {
  all.directory = std::filesystem::absolute(all.directory);
  SettingsTable table;
  describe(table, all);
  return to_toml(table, left_out);
}

}  // namespace aedescast::companion
