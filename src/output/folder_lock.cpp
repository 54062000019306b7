#include "output/folder_lock.h"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstring>

#include "core/fail.h"

namespace aedescast::output {
namespace {

bool is_still_named(int descriptor, const std::filesystem::path& path) {
  struct stat opened {};
  struct stat named {};
  return ::fstat(descriptor, &opened) == 0 && ::stat(path.c_str(), &named) == 0 &&
         opened.st_ino == named.st_ino;
}

}  // namespace

FolderLock::FolderLock(const std::filesystem::path& folder, Log& log)
    : lock_file_(folder / ".lock") {
  while (true) {
    std::error_code error;
    made_folder_ = std::filesystem::create_directories(folder, error) || made_folder_;
    if (!error) descriptor_ = ::open(lock_file_.c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0666);
    if (error || descriptor_ < 0) {
      fail<OutputError>("{}: cannot be written to ({}); choose another folder with --output",
                        folder.string(), error ? error.message() : std::strerror(errno));
    }
    if (::flock(descriptor_, LOCK_EX | LOCK_NB) != 0) {
      if (errno == EWOULDBLOCK) {
        ::close(descriptor_);
        fail<OutputError>(
            "{}: another run is writing here; wait for it, or choose another folder with --output",
            folder.string());
      }
      log.warn(fmt::format("{}: this file system has no locks; start no second run in the folder",
                           folder.string()));
      return;
    }
    // The last holder may have removed the file between our opening and locking it.
    if (is_still_named(descriptor_, lock_file_)) return;
    ::close(descriptor_);
  }
}

FolderLock::~FolderLock() {
  ::unlink(lock_file_.c_str());
  ::close(descriptor_);
  if (made_folder_) ::rmdir(lock_file_.parent_path().c_str());
}

}  // namespace aedescast::output
