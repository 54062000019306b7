#pragma once

#include "core/land.h"
#include "model/dengue/convolution.h"
#include "model/dengue/parameters.h"

namespace aedescast::model {

/// Journeys of any length. Whoever sets out lands in a cell, perhaps their own, in proportion to
/// its weight and to a kernel of the distance. The land must outlive this.
class Dispersal {
 public:
  /// At least one cell must have a weight. East–west distances are those at the mean latitude of
  /// `people`.
  Dispersal(const Land& land, Field weight, const Field& people, const Mobility& mobility);

  /// Sends this share of each of two fields on a journey.
  void apply(Field& first, Field& second, double share);

 private:
  /// The rows and columns that hold any weight.
  struct Extent {
    std::size_t first_row, rows, first_column, columns;
  };

  static Extent weighted_extent(const Land& land, const Field& weight);

  /// Calls `visit(cell, value)` for the cells with weight in a row of the extent.
  template <class Visit>
  Convolution::RowAccess over_row(Visit visit) const;

  const Land& land_;
  Field weight_;
  Extent extent_;
  Convolution to_other_cells_;
  Field per_destination_;  ///< 1 over the sum of kernel times weight around each cell
};

}  // namespace aedescast::model
