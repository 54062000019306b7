#pragma once

#include <filesystem>
#include <fstream>

#include "core/table.h"

namespace aedescast::ingest {

/// Reads a CSV file of results. Throws InputError.
inline Table read_written_csv(const std::filesystem::path& path) {
  std::ifstream stream(path, std::ios::binary);
  return from_csv(stream, path.string());
}

}  // namespace aedescast::ingest
