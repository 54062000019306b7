#pragma once

#include <mutex>
#include <string>

#include "ingest/formats/dataset.h"

namespace aedescast::ingest {

/// Held around calls into GDAL. It takes the libraries' lock, keeps GDAL's messages off the
/// terminal, and stops it from converting units.
class GdalCalls {
 public:
  GdalCalls();
  GdalCalls(const GdalCalls&) = delete;
  ~GdalCalls();

  /// GDAL's latest error or warning since this was made, or nothing.
  std::string complaint() const;

 private:
  std::unique_lock<std::recursive_mutex> lock_;
};

/// The name by which GDAL reaches a file.
std::string gdal_path(const Origin& origin);

}  // namespace aedescast::ingest
