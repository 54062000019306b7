#include "ingest/results/year_files.h"

#include <fmt/format.h>

#include "core/text.h"

namespace aedescast::ingest {

std::string year_file_name(std::string_view kind, int year) {
  return fmt::format("{}_{:04}.nc", kind, year);
}

std::set<int> years_in_folder(const std::filesystem::path& folder, std::string_view kind) {
  std::set<int> years;
  std::error_code absent;
  for (const auto& entry : std::filesystem::directory_iterator(folder, absent)) {
    const std::string name = entry.path().filename().string();
    if (!name.starts_with(kind) || name.size() != year_file_name(kind, 0).size()) continue;
    const int year = static_cast<int>(parse_number(name.substr(kind.size() + 1, 4)).value_or(-1));
    if (name == year_file_name(kind, year)) years.insert(year);
  }
  return years;
}

}  // namespace aedescast::ingest
