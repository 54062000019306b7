#pragma once

#include <span>
#include <string>

#include "ingest/formats/variable_header.h"

struct grib_handle;

namespace aedescast::ingest {

/// One GRIB message, as ecCodes reads it. Hold `lock_libraries()` for as long as it lasts.
class GribMessage {
 public:
  /// Throws InputError.
  GribMessage(const std::string& bytes, std::string label);
  GribMessage(const GribMessage&) = delete;
  ~GribMessage();

  /// Empty or 0 for a key that the message lacks.
  std::string text(const char* key) const;
  double number(const char* key) const;

  /// Its parameter and its grid, without dates.
  VariableHeader header() const;

  /// Throws InputError.
  void unpack(std::span<float> values) const;

 private:
  void place(VariableHeader& variable) const;

  std::string label_;
  grib_handle* handle_ = nullptr;
};

}  // namespace aedescast::ingest
