#pragma once

#include <filesystem>
#include <string_view>

#include "core/table.h"

namespace aedescast::output {

/// A file that is written under a hidden name and takes its final one only when it is whole.
/// If it is dropped before `commit`, what was written is removed.
class StagedFile {
 public:
  /// Makes the folder if need be.
  explicit StagedFile(std::filesystem::path final_path);
  StagedFile(StagedFile&& other) noexcept;
  StagedFile& operator=(StagedFile&&) = delete;
  ~StagedFile();

  /// Where to write.
  const std::filesystem::path& path() const { return staged_path_; }

  /// Throws unless the disk has room for this many bytes. netCDF may crash where it has not.
  void require_space(std::size_t bytes) const;

  /// The contents follow the first `kept_bytes` of the file that has the final name now.
  void write(std::string_view contents, std::uintmax_t kept_bytes = 0) const;

  /// Has the system begin to put what was written so far on the disk, so that `commit` waits less.
  void start_flushing() const;

  /// Flushes the file to the disk and gives it its final name.
  void commit();

  /// Flushes the file and leaves it under its hidden name, for another process to commit.
  void hand_over();

  /// Throws the OutputError for this file.
  [[noreturn]] void fail_to_write(std::string_view cause) const;

  /// Whether this is a hidden name, as a process that was killed leaves behind.
  static bool is_staged(const std::filesystem::path& path);

 private:
  std::filesystem::path final_path_;
  std::filesystem::path staged_path_;
};

/// Writes a whole file, or leaves an earlier one as it was.
void write_file(const std::filesystem::path& path, std::string_view contents);

inline void write_csv(const std::filesystem::path& path, const Table& table) {
  write_file(path, to_csv(table));
}

}  // namespace aedescast::output
