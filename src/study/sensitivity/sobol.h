#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace aedescast::study {

/// Saltelli's design. Each sample is `factors + 2` points in the unit cube: A, B, and then for each
/// factor A with that coordinate taken from B. A and B are a Sobol sequence under a seeded digital
/// shift, so a larger design starts with the points of a smaller one.
class SobolDesign {
 public:
  SobolDesign(std::size_t factors, std::size_t samples, std::uint64_t seed);

  std::size_t size() const { return samples_ * (factors_ + 2); }

  /// Each coordinate is at least 0 and below 1.
  std::vector<double> point(std::size_t index) const;

 private:
  std::size_t factors_;
  std::size_t samples_;
  std::vector<double> coordinates_;  ///< for each sample, those of A and then those of B
};

struct IndexEstimate {
  double value = 0;
  double low = 0;
  double high = 0;
};

/// Shares of an output's variance that are due to one factor.
struct SobolIndices {
  IndexEstimate first_order;  ///< by itself
  IndexEstimate total;        ///< with all its interactions
};

struct SobolBootstrap {
  std::size_t resamples = 1000;
  double confidence = 0.95;
  std::uint64_t seed = 1;
};

/// From the output at each point of a design, by Saltelli's estimator of 2010 for the first order
/// and Jansen's for the total, with percentile intervals. All NaN if the output does not vary.
std::vector<SobolIndices> sobol_indices(std::span<const double> outputs, std::size_t factors,
                                        const SobolBootstrap& bootstrap);

}  // namespace aedescast::study
