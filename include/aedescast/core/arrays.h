#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#pragma GCC visibility push(default)
namespace aedescast {

/// Text, whole numbers or real numbers. One number is a list of one.
using Attribute = std::variant<std::string, std::vector<std::int64_t>, std::vector<double>>;
using Attributes = std::vector<std::pair<std::string, Attribute>>;

/// The type in which numbers are stored, on which CF's rules for packed and missing values depend.
enum class NumberType {
  int8,
  uint8,
  int16,
  uint16,
  int32,
  uint32,
  int64,
  uint64,
  float32,
  float64
};

/// A variable or a coordinate as NetCDF has it, whose numbers are fetched on demand.
struct Array {
  /// Fills `numbers` with the block that has `count` places along each dimension from `start` on,
  /// the last dimension varying fastest. They are as stored: neither unpacked nor masked.
  using Reader = std::function<void(std::span<const std::size_t> start,
                                    std::span<const std::size_t> count, std::span<double> numbers)>;

  std::string name;
  std::vector<std::string> dimensions;
  std::vector<std::size_t> shape;
  Attributes attributes;
  Reader read;
  NumberType type = NumberType::float64;
  std::vector<std::size_t> chunks = {};  ///< the shape of the cheapest blocks, if there is one
};

/// What a NetCDF file holds: arrays that share dimensions, under the CF conventions.
struct ArrayGroup {
  std::vector<Array> arrays;
  Attributes attributes = {};
};

}  // namespace aedescast
#pragma GCC visibility pop
