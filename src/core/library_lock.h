#pragma once

#include <mutex>

namespace aedescast {

/// Held around every call into netCDF, HDF5, GDAL and UDUNITS. netCDF is not thread-safe even on
/// different files, and GDAL calls it too. Never start parallel work that needs it while holding
/// it.
[[nodiscard]] inline std::unique_lock<std::recursive_mutex> lock_libraries() {
  static std::recursive_mutex mutex;
  return std::unique_lock(mutex);
}

}  // namespace aedescast
