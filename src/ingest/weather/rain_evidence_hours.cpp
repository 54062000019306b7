#include <fmt/format.h>

#include "ingest/weather/rain_evidence.h"

namespace aedescast::ingest {

RainReading RainEvidence::from_intervals() const {
  const Seconds step = cadence_.step();
  Restarts restarts;
  bool at_midnight = cadence_.per_day > 1;
  for (const InputFile& file : file_set_.files) {
    const TimeAxis& time = *file.variable.time;
    for (std::size_t i = 0; i < time.starts.size(); ++i) {
      const Seconds length = time.moments[i] - time.starts[i];
      at_midnight = at_midnight && time.starts[i] == day_of(time.moments[i] - 1) * seconds_per_day;
      if (length <= step) restarts.listed.push_back(divide_down(time.moments[i] - 1, step));
      if (i == 0 || length == step || length == 0 || time.starts[i] == time.starts[i - 1] ||
          time.moments[i] - time.moments[i - 1] != step) {
        continue;
      }
      refuse(fmt::format(
          "has a total from {} to {}, an interval that neither follows nor extends the one before; "
          "download every step of each forecast, and only until the next begins",
          moment_text(time.starts[i], time.calendar), moment_text(time.moments[i], time.calendar)));
    }
  }
  if (at_midnight) return {since_midnight};
  std::sort(restarts.listed.begin(), restarts.listed.end());
  return {since_start, 1, {}, std::move(restarts)};
}

double RainEvidence::steps_averaged() const {
  const Seconds each = cadence_.step() - time_.longest_bounds;
  const Statistic statistic =
      history_.over_steps == Statistic::none ? variable_.time_method : history_.over_steps;
  const bool is_mean = statistic == Statistic::mean && !history_.is_rescaled && each >= 1800 &&
                       cadence_.step() % each == 0;
  return is_mean ? static_cast<double>(cadence_.step()) / static_cast<double>(each) : 1;
}

RainReading RainEvidence::within_days() {
  const RainDiagnosis seen = sample_.diagnosis();
  if (seen.kind == automatic) {
    refuse(
        "has too little rain to tell running totals from amounts for each step; set "
        "input.precipitation.accumulation to \"since_midnight\" for ERA5-Land, \"per_step\" for "
        "ERA5, or \"since_start\" for totals that go on from day to day");
  }
  const Seconds length = time_.starts.empty() ? 0 : time_.moments.back() - time_.starts.back();
  const bool skips_hours = length > 0
                               ? length < cadence_.step()
                               : cadence_.step() > 3600 && !cadence_.has_bounds && is_from_ecmwf_;
  if (seen.kind == per_step && skips_hours) {
    const double hours = length > 0 ? static_cast<double>(length) / 3600 : 1;
    refuse(
        fmt::format("has {} steps that each hold {:g} h of rain, as in ERA5, so it is only a "
                    "sample of the rain; download all 24 hours, or set input.precipitation.units = "
                    "\"{}\" to scale the sample up, or input.precipitation.accumulation = "
                    "\"per_step\" if each value covers its whole step",
                    cadence_.name(), hours, unit_times(24 / hours)));
  }
  if (history_.over_steps != Statistic::none && may_come_from_running_totals()) {
    if (seen.kind != per_step && history_.over_steps == Statistic::sum)
      refuse(
          "is a sum of ERA5-Land's running totals, from which the rain cannot be recovered; give "
          "the hourly download itself");
    if (seen.kind == per_step) doubt_running_totals();
  }
  if (seen.restarts.period == cadence_.per_day) {
    // The stamp that closes the slot before the restart.
    const Seconds hour = seen.restarts.phase * cadence_.step() -
                         time_of_day(-cadence_.time_of_day) % cadence_.step();
    warn(
        fmt::format("its running totals reset after {}, and not after 00:00, as when stamps are "
                    "shifted; days are those of the stamps, so give the temperature the same",
                    clock_text(hour)));
  }
  return {seen.kind, seen.kind == per_step ? steps_averaged() : 1, {}, seen.restarts, seen};
}

}  // namespace aedescast::ingest
