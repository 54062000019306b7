#pragma once

#include <cstdint>
#include <span>

#include "core/land.h"

namespace aedescast::ingest {

/// A CRC-32 of the numbers that were added, in their order.
class Checksum {
 public:
  void add(std::span<const double> values);
  /// Leaves out the padding, whose values mean nothing. The field may be empty.
  void add(const Field& values, const Land& land);
  void add(Checksum part);

  std::uint32_t value() const { return value_; }

 private:
  std::uint32_t value_ = 0;
};

}  // namespace aedescast::ingest
