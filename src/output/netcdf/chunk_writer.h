#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "core/land.h"
#include "output/staged_file.h"

namespace aedescast::output {

/// The rows in one chunk of a map: few enough that threads can share a map's compression.
std::size_t rows_per_chunk(const Grid& grid);

/// Fills the float variables of a file that netCDF has defined, with chunks compressed in parallel.
/// That is several times faster than netCDF's own path, and gives the same data.
class ChunkWriter {
 public:
  struct Map {
    std::string variable;
    std::span<const float> land_values;
    std::optional<std::size_t> step;  ///< unset for a variable without time
  };

  /// `level` is that of the variables' deflate filter, which follows a shuffle; 0 means neither.
  ChunkWriter(const StagedFile& file, const Land& land, int level);
  ChunkWriter(const ChunkWriter&) = delete;
  ~ChunkWriter();

  void write(std::span<const Map> maps);

  /// Adds a global attribute.
  void put_text(const std::string& name, const std::string& text);

  void close();

 private:
  std::int64_t dataset(const std::string& variable);
  /// Returns the first failure's status, or 0.
  int close_handles();
  void check(std::int64_t status) const;

  const StagedFile& file_;
  const Land& land_;
  int level_;
  std::int64_t handle_ = -1;
  std::size_t unflushed_bytes_ = 0;
  std::map<std::string, std::int64_t> datasets_;
  std::vector<std::vector<unsigned char>> chunks_;
};

}  // namespace aedescast::output
