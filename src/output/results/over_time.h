#pragma once

#include "output/results/run_folder.h"

namespace aedescast::output {

/// Combines steps into one map of a period by the variable's rule: the sum for infections, else the
/// mean over days. A step that is partly in the period counts by its days inside.
class PeriodMap {
 public:
  PeriodMap(Variable variable, Period days, const Land& land);

  void add(const Step& step, const Field& values);

  Period days() const { return days_; }
  /// Complete once every day of the period has been added.
  const Field& values() const { return values_; }

 private:
  OverTime rule_;
  Period days_;
  Field values_;
};

/// The map of those days of a period that the run covers. Throws InputError if it covers none.
Field read_period(const RunFolder& run, Variable variable, Period days);

}  // namespace aedescast::output
