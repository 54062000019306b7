#pragma once

#include <mutex>
#include <string>

namespace aedescast {

/// Held around calls into GDAL, which is then locked, prints nothing and fetches nothing from the
/// web.
class GdalScope {
 public:
  GdalScope();
  GdalScope(const GdalScope&) = delete;
  ~GdalScope();

  /// Whether GDAL has reported a failure since the scope began. Closing a file can only say so.
  bool failed() const { return !failure_.empty(); }
  /// GDAL's words for its first failure.
  std::string failure() const { return failed() ? failure_ : "GDAL gives no reason"; }
  /// GDAL's latest error or warning since the scope began, or nothing.
  std::string last_message() const;
  void forget_failure() { failure_.clear(); }

 private:
  std::unique_lock<std::recursive_mutex> lock_;
  std::string failure_;
};

/// Readies every driver, which costs more than a run on a small grid. Needs a scope.
void register_all_drivers();

}  // namespace aedescast
