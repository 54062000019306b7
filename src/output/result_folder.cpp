#include "output/result_folder.h"

#include "core/fail.h"

namespace aedescast::output {

void refuse_existing_results(const std::filesystem::path& folder,
                             const std::vector<std::string>& names, bool overwrite) {
  std::error_code unreadable;
  const auto status = std::filesystem::status(folder, unreadable);
  if (std::filesystem::exists(status) && !std::filesystem::is_directory(status)) {
    fail<ConfigError>("{}: this is a file; give a folder for the results with --output",
                      folder.string());
  }
  if (overwrite) return;
  for (const std::string& name : names) {
    if (std::filesystem::exists(folder / name, unreadable)) {
      fail<ConfigError>(
          "{}: already holds results ({}); pass --overwrite to replace them, or choose another "
          "folder with --output",
          folder.string(), name);
    }
  }
}

}  // namespace aedescast::output
