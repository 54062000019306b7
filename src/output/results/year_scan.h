#pragma once

#include <functional>

#include "output/results/over_time.h"

namespace aedescast::output {

/// Reads days of one year once, and gives the maps of their parts and of the whole.
class YearScan {
 public:
  using Observer = std::function<void(const Step&, const Field&)>;

  /// The observer, if any, is shown each step once, in order.
  YearScan(const RunFolder& run, Variable variable, Period days, Observer observer = {});

  /// Parts must follow one another without a gap.
  Field read(Period part);

  /// Complete once the last part has been read.
  const Field& whole() const { return whole_.values(); }

 private:
  const RunFolder& run_;
  Variable variable_;
  Observer observer_;
  PeriodMap whole_;
  Period last_days_;  ///< of the step that was read last, which the next part may share
  Field last_values_;
};

}  // namespace aedescast::output
