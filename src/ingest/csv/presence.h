#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "core/log.h"
#include "core/region.h"
#include "ingest/csv/format.h"

namespace aedescast::ingest {

/// A CSV file with a row for each place where something was found, or looked for in vain.
struct PresenceFile {
  std::filesystem::path path;
  std::string species;  ///< empty for all that the file names
  std::string latitude_column;
  std::string longitude_column;
  std::string value_column;
  CsvFormat format{"presence"};
};

struct PresencePoint {
  LonLat place;
  bool present = true;
};

struct PresenceRecords {
  std::string species;
  std::vector<PresencePoint> points;
};

/// The records of each of the `known` species that has any. The file tells them apart by a column
/// of species or by a column for each; else all are of `file.species`. Throws InputError.
std::vector<PresenceRecords> read_presence(const PresenceFile& file,
                                           const std::vector<std::string>& known, Log& log);

}  // namespace aedescast::ingest
