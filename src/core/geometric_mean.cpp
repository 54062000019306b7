#include "core/geometric_mean.h"

#include <cmath>

#include "core/statistics.h"

namespace aedescast {

void GeometricMean::add(const Field& values) {
  log_sums_.resize(values.size());
  counts_.resize(values.size());
  for (std::size_t cell = 0; cell < values.size(); ++cell) {
    if (std::isnan(values[cell])) continue;
    log_sums_[cell] += std::log(values[cell]);
    ++counts_[cell];
  }
}

Field GeometricMean::values() const {
  Field means(counts_.size(), no_value);
  for (std::size_t cell = 0; cell < means.size(); ++cell) {
    if (counts_[cell] > 0) means[cell] = std::exp(log_sums_[cell] / counts_[cell]);
  }
  return means;
}

}  // namespace aedescast
