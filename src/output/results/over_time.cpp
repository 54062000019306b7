#include "output/results/over_time.h"

#include "core/fail.h"

namespace aedescast::output {

PeriodMap::PeriodMap(Variable variable, Period days, const Land& land)
    : rule_(info(variable).over_time), days_(days), values_(land.field()) {}

void PeriodMap::add(const Step& step, const Field& values) {
  const Period inside = intersect(step.days, days_);
  if (inside.empty()) return;
  const double weight =
      static_cast<double>(inside.days()) / (rule_ == OverTime::sum ? step.days : days_).days();
  for (std::size_t i = 0; i < values_.size(); ++i) values_[i] += weight * values[i];
}

Field read_period(const RunFolder& run, Variable variable, Period days) {
  PeriodMap map(variable, intersect(days, run.period()), run.land());
  if (map.days().empty()) {
    fail<InputError>("{}: the run has no day from {} to {}; choose days from {} to {}",
                     run.directory().string(), to_string(days.first, run.calendar()),
                     to_string(days.last, run.calendar()),
                     to_string(run.period().first, run.calendar()),
                     to_string(run.period().last, run.calendar()));
  }
  for (const Step& step : run.steps(days)) map.add(step, run.read(variable, step));
  return map.values();
}

}  // namespace aedescast::output
