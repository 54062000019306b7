// Preloaded, this makes every file system refuse locks and reservations with the errno in
// $MOCK_ERRNO, as NFS and Cray's DVS do.

#include <sys/types.h>

#include <cerrno>
#include <cstdlib>

namespace {

int mock_errno() {
  const char* number = std::getenv("MOCK_ERRNO");
  return number != nullptr ? std::atoi(number) : ENOSYS;
}

}  // namespace

extern "C" int flock(int /*file*/, int /*operation*/) {
  errno = mock_errno();
  return -1;
}

extern "C" int posix_fallocate(int /*file*/, off_t /*offset*/, off_t /*length*/) {
  return mock_errno();
}
