#include "output/staged_file.h"

#include <fcntl.h>
#include <sys/statvfs.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <cstring>
#include <utility>

#include "core/fail.h"

namespace aedescast::output {
namespace {

constexpr std::string_view staged_suffix = ".partial";

/// Opens a file, calls `action` on its descriptor and closes it. Returns 0 or an errno.
template <class Action>
int with_descriptor(const std::filesystem::path& path, int flags, const Action& action) {
  const int descriptor = ::open(path.c_str(), flags | O_CLOEXEC, 0666);
  if (descriptor < 0) return errno;
  const int error = action(descriptor);
  return ::close(descriptor) != 0 && error == 0 ? errno : error;
}

/// Returns 0 or an errno.
int reserve_space(int file, std::size_t bytes) {
#if _POSIX_ADVISORY_INFO > 0
  // This also meets quotas, but many network file systems refuse it.
  const int error = ::posix_fallocate(file, 0, static_cast<off_t>(bytes));
  if (error == 0 || error == ENOSPC || error == EDQUOT || error == EFBIG) return error;
#endif
  struct statvfs disk {};
  const bool is_known = ::fstatvfs(file, &disk) == 0 && disk.f_blocks > 0;
  return is_known && disk.f_bavail * disk.f_frsize < bytes ? ENOSPC : 0;
}

int flush_to_disk(const std::filesystem::path& path) {
  return with_descriptor(path, O_RDONLY, [](int file) { return ::fsync(file) == 0 ? 0 : errno; });
}

}  // namespace

StagedFile::StagedFile(std::filesystem::path final_path)
    : final_path_(std::move(final_path)),
      staged_path_(std::filesystem::absolute(final_path_).parent_path() /
                   fmt::format(".{}{}", final_path_.filename().string(), staged_suffix)) {
  std::error_code error;
  std::filesystem::create_directories(staged_path_.parent_path(), error);
  if (error) fail_to_write(error.message());
}

StagedFile::StagedFile(StagedFile&& other) noexcept
    : final_path_(std::move(other.final_path_)),
      staged_path_(std::exchange(other.staged_path_, {})) {}

StagedFile::~StagedFile() {
  std::error_code ignored;
  if (!staged_path_.empty()) std::filesystem::remove(staged_path_, ignored);
}

void StagedFile::require_space(std::size_t bytes) const {
  const int error = with_descriptor(staged_path_, O_WRONLY | O_CREAT | O_TRUNC,
                                    [&](int file) { return reserve_space(file, bytes); });
  if (error != 0) fail_to_write(std::strerror(error));
  std::filesystem::remove(staged_path_);
}

void StagedFile::write(std::string_view contents, std::uintmax_t kept_bytes) const {
  if (kept_bytes > 0) {
    std::error_code error;
    copy_file(final_path_, staged_path_, std::filesystem::copy_options::overwrite_existing, error);
    if (error) fail_to_write(error.message());
  }
  const int error = with_descriptor(staged_path_, O_WRONLY | O_CREAT | O_APPEND, [&](int file) {
    if (::ftruncate(file, static_cast<off_t>(kept_bytes)) != 0) return errno;
    while (!contents.empty()) {
      const ssize_t written = ::write(file, contents.data(), contents.size());
      if (written < 0 && errno != EINTR) return errno;
      if (written > 0) contents.remove_prefix(static_cast<std::size_t>(written));
    }
    return 0;
  });
  if (error != 0) fail_to_write(std::strerror(error));
}

void StagedFile::start_flushing() const {
#ifdef __linux__
  with_descriptor(staged_path_, O_RDONLY,
                  [](int file) { return ::sync_file_range(file, 0, 0, SYNC_FILE_RANGE_WRITE); });
#endif
}

void StagedFile::commit() {
  if (const int error = flush_to_disk(staged_path_)) fail_to_write(std::strerror(error));
  if (std::rename(staged_path_.c_str(), final_path_.c_str()) != 0) {
    fail_to_write(std::strerror(errno));
  }
  // Keeps the order of renames through a power cut, on the file systems that can.
  flush_to_disk(staged_path_.parent_path());
  staged_path_.clear();
}

void StagedFile::hand_over() {
  if (const int error = flush_to_disk(staged_path_)) fail_to_write(std::strerror(error));
  staged_path_.clear();
}

void StagedFile::fail_to_write(std::string_view cause) const {
  fail<OutputError>("{}: cannot be written ({}); check the folder's free space and permissions",
                    final_path_.string(), cause);
}

bool StagedFile::is_staged(const std::filesystem::path& path) {
  const std::string name = path.filename().string();
  return name.starts_with('.') && name.ends_with(staged_suffix);
}

void write_file(const std::filesystem::path& path, std::string_view contents) {
  StagedFile file(path);
  file.write(contents);
  file.commit();
}

}  // namespace aedescast::output
