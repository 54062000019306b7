#pragma once

#include <filesystem>

#include "core/log.h"

namespace aedescast::output {

/// The sole right to write results into a folder. The system releases it if the process dies.
class FolderLock {
 public:
  /// Makes the folder if need be. Throws OutputError if another process holds the lock.
  FolderLock(const std::filesystem::path& folder, Log& log);
  FolderLock(const FolderLock&) = delete;
  /// Removes the folder again if it made it and nothing was written.
  ~FolderLock();

 private:
  std::filesystem::path lock_file_;
  bool made_folder_ = false;
  int descriptor_ = -1;
};

}  // namespace aedescast::output
