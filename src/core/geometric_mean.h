#pragma once

#include "core/field.h"

namespace aedescast {

/// Of maps, cell by cell. NaN is passed over, and one zero makes the mean zero.
class GeometricMean {
 public:
  void add(const Field& values);

  /// NaN where no map had a value.
  Field values() const;

 private:
  Field log_sums_;
  Field counts_;
};

}  // namespace aedescast
