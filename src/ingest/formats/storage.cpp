#include "ingest/formats/storage.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>
#include <cstring>

namespace aedescast::ingest {
namespace {

/// Puts together a little-endian number whose bytes lie `stride` apart.
template <class Bits, std::size_t... Place>
Bits join_bytes(const std::byte* first, std::size_t stride, std::index_sequence<Place...> /*all*/) {
  return static_cast<Bits>(((static_cast<Bits>(first[Place * stride]) << (8 * Place)) | ...));
}

template <class Number, class Bits>
void decode_as(const Chunk& chunk, std::size_t offset, std::span<float> numbers) {
  const std::byte* bytes = chunk.bytes.data();
  const std::size_t stride = chunk.size;
  const std::size_t count = numbers.size();
  float* out = numbers.data();
  if (chunk.shuffled) {
#pragma omp simd
    for (std::size_t i = 0; i < count; ++i) {
      const auto bits =
          join_bytes<Bits>(bytes + offset + i, stride, std::make_index_sequence<sizeof(Bits)>{});
      out[i] = static_cast<float>(std::bit_cast<Number>(bits));
    }
    return;
  }
  for (std::size_t i = 0; i < count; ++i) {
    Number number;
    std::memcpy(&number, bytes + (offset + i) * sizeof number, sizeof number);
    out[i] = static_cast<float>(number);
  }
}

}  // namespace

void Chunk::reset(Type new_type, std::size_t new_size, bool new_shuffled) {
  type = new_type;
  size = new_size;
  shuffled = new_shuffled;
  if (bytes.size() < byte_count()) bytes.resize(byte_count());
}

std::size_t Chunk::byte_count() const {
  if (type == Type::int16) return size * sizeof(std::int16_t);
  return size * (type == Type::float32 ? sizeof(float) : sizeof(double));
}

std::span<float> Chunk::reset_to_missing(std::size_t new_size) {
  reset(Type::float32, new_size);
  const std::span numbers(reinterpret_cast<float*>(bytes.data()), size);
  std::fill(numbers.begin(), numbers.end(), NAN);
  return numbers;
}

void Chunk::decode(std::size_t offset, std::span<float> numbers) const {
  if (type == Type::float32 && !shuffled) {
    std::memcpy(numbers.data(), bytes.data() + offset * sizeof(float), numbers.size_bytes());
  } else if (type == Type::float32) {
    decode_as<float, std::uint32_t>(*this, offset, numbers);
  } else if (type == Type::float64) {
    decode_as<double, std::uint64_t>(*this, offset, numbers);
  } else {
    decode_as<std::int16_t, std::uint16_t>(*this, offset, numbers);
  }
}

}  // namespace aedescast::ingest
