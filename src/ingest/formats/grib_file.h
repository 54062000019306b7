#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "ingest/parse/time_units.h"

namespace aedescast::ingest {

/// Where some bytes lie in a file.
struct ByteRange {
  std::uint64_t offset = 0;
  std::uint64_t size = 0;

  std::uint64_t end() const { return offset + size; }
};

/// Whole numbers of a few bits, each standing for (reference + number × step) / divisor.
struct SimplePacking {
  double reference = 0;
  double step = 1;
  double divisor = 1;
  unsigned bits = 0;
  ByteRange bitmap;  ///< empty if every point has a value
  ByteRange numbers;
};

/// One map in a GRIB file.
struct GribField {
  std::vector<ByteRange> sections;
  Seconds reference_time = 0;
  std::optional<SimplePacking> packing;  ///< unset for any other packing
};

/// The frame of a GRIB file. ecCodes takes half a millisecond to open a message, however small, and
/// a year of a small region has thousands. So the dates and the usual packing are read here, and
/// ecCodes is asked once for each kind of field. Any thread may read.
class GribFile {
 public:
  GribFile(const std::filesystem::path& path, std::string label);
  GribFile(const GribFile&) = delete;
  ~GribFile();

  const std::string& label() const { return label_; }

  /// `kind` is the same for fields whose headers differ only by their dates. Throws InputError if a
  /// message is cut short.
  using Visitor = std::function<void(GribField field, const std::string& kind)>;
  void for_each_field(const Visitor& visit) const;

  /// A whole message that holds just this field.
  std::string message(const GribField& field) const;

  /// Points that have no value are left as they are.
  void unpack(const SimplePacking& packing, std::span<float> values) const;

  /// Shorter where the file ends.
  std::string read(ByteRange range) const;

 private:
  std::string label_;
  int descriptor_;
};

}  // namespace aedescast::ingest
