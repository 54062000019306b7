#pragma once

#include <cstdint>
#include <filesystem>
#include <map>
#include <optional>
#include <string>

#include "core/land.h"

namespace aedescast::output {

/// The fast way to read a map as `run` stores it, in shuffled and deflated bands of rows: the bands
/// are inflated in parallel, and only their land cells are put together again.
class BandReader {
 public:
  /// netCDF must already have the file open.
  explicit BandReader(const std::filesystem::path& path);
  BandReader(const BandReader&) = delete;
  ~BandReader();

  /// None if the map is stored in any other way, or is damaged. netCDF then reads it, or says why
  /// it cannot.
  std::optional<Field> read(const std::string& variable, std::size_t step, const Land& land);

 private:
  struct StoredVariable {
    std::int64_t dataset = -1;
    std::size_t band_rows = 0;  ///< 0 if it is stored in another way
  };

  const StoredVariable& open(const std::string& variable, const Grid& grid);

  std::int64_t file_ = -1;
  std::map<std::string, StoredVariable> variables_;
};

}  // namespace aedescast::output
