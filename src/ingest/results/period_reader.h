#pragma once

#include <functional>

#include "core/aggregation.h"
#include "ingest/results/run_folder.h"

namespace aedescast::ingest {

/// Reads each time step of some days once, and gives the maps of their parts and of the whole.
class PeriodReader {
 public:
  using Observer = std::function<void(const Step&, const Field&)>;

  /// The observer, if any, is shown each step once, in order. The run must cover the days.
  PeriodReader(const RunFolder& run, const Variable& variable, Period days, Observer observer = {})
      : run_(run),
        variable_(variable),
        observer_(std::move(observer)),
        whole_(variable.over_time, days, run.land()) {}

  /// Parts must follow one another without a gap.
  Field read(Period part);

  /// Complete once the last part has been read.
  const Field& whole() const { return whole_.values(); }

 private:
  const RunFolder& run_;
  Variable variable_;
  Observer observer_;
  TemporalAggregate whole_;
  Period last_days_;  ///< of the step that was read last, which may reach into the next part
  Field last_values_;
};

}  // namespace aedescast::ingest
