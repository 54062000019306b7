#pragma once

#include <cstddef>
#include <new>
#include <vector>

namespace aedescast {

/// The most doubles that a kernel takes at once. Fields are padded to a multiple of it.
inline constexpr std::size_t vector_width = 8;

inline constexpr std::align_val_t vector_alignment{vector_width * sizeof(double)};

void* allocate_aligned(std::size_t bytes);

/// Allocates on boundaries that aligned vector loads need.
template <class T>
struct VectorAllocator {
  using value_type = T;

  VectorAllocator() = default;
  template <class Other>
  explicit VectorAllocator(const VectorAllocator<Other>& /*unused*/) {}

  T* allocate(std::size_t count) { return static_cast<T*>(allocate_aligned(count * sizeof(T))); }
  void deallocate(T* values, std::size_t /*count*/) { ::operator delete(values, vector_alignment); }
  bool operator==(const VectorAllocator&) const = default;
};

/// One value for each land cell, then finite padding. `Land::field` makes one.
using Field = std::vector<double, VectorAllocator<double>>;

/// One day's weather on the land cells.
struct DayWeather {
  Field temperature;    ///< °C, the day's mean
  Field precipitation;  ///< mm
  Field minimum;        ///< °C; empty unless the daily cycle was asked for
  Field maximum;        ///< °C; likewise
};

}  // namespace aedescast
