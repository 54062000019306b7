#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "core/land.h"

namespace aedescast::model {

/// Conservative exchange between cells that share an edge, which evens out amount/weight.
/// Nothing enters or leaves a cell whose weight is zero.
class Diffusion {
 public:
  Diffusion(const Land& land, const Field& weight);

  /// Spreads each field by explicit Euler, in as many sub-steps as stability needs.
  /// `spread_km2` is the diffusion coefficient times the time. Throws ConfigError if that is
  /// absurd.
  void apply(std::span<Field* const> fields, double spread_km2);

 private:
  /// A cell's rate of change is the sum of `inflow` times each neighbour, less `outflow` times
  /// itself.
  struct Stencil {
    std::array<std::uint32_t, 4> neighbour;
    std::array<double, 4> inflow;  ///< 1/km²
    double outflow;                ///< 1/km²
  };

  std::vector<Stencil, VectorAllocator<Stencil>> stencils_;
  double fastest_outflow_ = 0;
  std::vector<Field> next_;
};

}  // namespace aedescast::model
