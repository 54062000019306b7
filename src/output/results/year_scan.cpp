#include "output/results/year_scan.h"

namespace aedescast::output {

YearScan::YearScan(const RunFolder& run, Variable variable, Period days, Observer observer)
    : run_(run),
      variable_(variable),
      observer_(std::move(observer)),
      whole_(variable, days, run.land()) {}

Field YearScan::read(Period part) {
  PeriodMap map(variable_, part, run_.land());
  for (const Step& step : run_.steps(part)) {
    if (step.days != last_days_) {
      last_days_ = step.days;
      last_values_ = run_.read(variable_, step);
      whole_.add(step, last_values_);
      if (observer_) observer_(step, last_values_);
    }
    map.add(step, last_values_);
  }
  return map.values();
}

}  // namespace aedescast::output
