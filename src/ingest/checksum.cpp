#include "ingest/checksum.h"

#include <libdeflate.h>

namespace aedescast::ingest {

void Checksum::add(std::span<const double> values) {
  // Given a null pointer, libdeflate would start again.
  if (!values.empty()) value_ = libdeflate_crc32(value_, values.data(), values.size_bytes());
}

void Checksum::add(const Field& values, const Land& land) {
  if (!values.empty()) add(std::span(values).first(land.size()));
}

void Checksum::add(Checksum part) {
  value_ = libdeflate_crc32(value_, &part.value_, sizeof value_);
}

}  // namespace aedescast::ingest
