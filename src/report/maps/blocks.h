#pragma once

#include "core/land.h"

namespace aedescast::report {

/// Squares of cells taken together, so that a large grid fits a page. A block is land if any of its
/// cells is.
class Blocks {
 public:
  Blocks(const Land& cells, std::size_t side);

  const Land& land() const { return land_; }

  Field sums(const Field& values) const;
  /// Zero where a block has no weight.
  std::vector<float> means(const Field& values, const Field& weights) const;

 private:
  Land land_;
  std::vector<std::uint32_t> block_of_cell_;
};

}  // namespace aedescast::report
