#pragma once

#include <cstddef>
#include <span>
#include <vector>

namespace aedescast::ingest {

/// A size or a position, in a file's own order of rows and columns.
struct Extent {
  std::size_t steps = 1;
  std::size_t rows = 1;
  std::size_t columns = 1;

  std::size_t size() const { return steps * rows * columns; }
};

/// Numbers as a file stores them, by step, row and column. Chunks at an edge have the full shape.
struct Chunk {
  enum class Type { float32, float64, int16 };

  Type type = Type::float32;
  bool shuffled = false;  ///< all the first bytes, then all the second bytes, and so on
  std::size_t size = 0;   ///< numbers
  std::vector<std::byte> bytes;

  /// Makes room for so many numbers. Memory is kept from one use to the next.
  void reset(Type new_type, std::size_t new_size, bool new_shuffled = false);
  std::size_t byte_count() const;

  /// Makes this a chunk of floats that are all missing, and returns them.
  std::span<float> reset_to_missing(std::size_t new_size);

  /// Copies the numbers from `offset` on.
  void decode(std::size_t offset, std::span<float> numbers) const;
};

/// One variable's numbers, in the pieces that are cheapest to read.
class Storage {
 public:
  virtual ~Storage() = default;

  virtual Extent chunk_shape() const = 0;

  /// Loads the chunk that starts at `corner`. Several threads may call it at once.
  virtual void load(Extent corner, Chunk& chunk) const = 0;
};

}  // namespace aedescast::ingest
