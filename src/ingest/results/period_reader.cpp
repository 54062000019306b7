#include "ingest/results/period_reader.h"

namespace aedescast::ingest {

Field PeriodReader::read(Period part) {
  TemporalAggregate map(variable_.over_time, part, run_.land());
  for (const Step& step : run_.steps(part)) {
    if (step.days != last_days_) {
      last_days_ = step.days;
      last_values_ = run_.read(variable_, step);
      whole_.add(step.days, last_values_);
      if (observer_) observer_(step, last_values_);
    }
    map.add(step.days, last_values_);
  }
  return map.values();
}

}  // namespace aedescast::ingest
