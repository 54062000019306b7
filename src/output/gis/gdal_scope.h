#pragma once

#include <mutex>
#include <string>

namespace aedescast::output {

/// While it lives GDAL is ready and locked, prints nothing, and fetches nothing from the web.
class GdalScope {
 public:
  GdalScope();
  GdalScope(const GdalScope&) = delete;
  ~GdalScope();

  /// Whether GDAL has reported a failure since the scope began. Closing a file can only say so.
  bool failed() const { return !failure_.empty(); }
  /// GDAL's words for its first failure.
  std::string failure() const { return failed() ? failure_ : "GDAL gives no reason"; }
  void forget_failure() { failure_.clear(); }

 private:
  std::unique_lock<std::recursive_mutex> lock_;
  std::string failure_;
};

}  // namespace aedescast::output
