#include "ingest/weather/rain_evidence.h"

#include <tuple>

#include "core/fail.h"
#include "core/text.h"
#include "ingest/input_summary.h"

namespace aedescast::ingest {

bool has_step_of(const Grid& grid, double degrees) {
  return std::abs(grid.latitude.step - degrees) < 0.02 * degrees &&
         std::abs(grid.longitude.step - degrees) < 0.02 * degrees;
}

bool is_in_metres(const InputFile& file) {
  const WaterUnit unit = rain_unit_of(file);
  return unit.millimetres == 1000 && unit.per == WaterUnit::Per::step;
}

Slot steps_behind(const TimeAxis& time) {
  const Seconds step = time_of_day(-time.longest_bounds);
  return step >= 1800 && seconds_per_day % step == 0 ? seconds_per_day / step : 0;
}

void refuse_rain(const InputFile& file, std::string_view problem) {
  fail<InputError>("{}: {} {}", file.origin.label(), file.variable.name, problem);
}

bool is_like_era5_land(const FileSet& file_set, const InputFile& file) {
  return has_step_of(file_set.grid, 0.1) &&
         (file.variable.step_type == "accum" || is_in_metres(file));
}

bool has_same_evidence(const InputFile& a, const InputFile& b, const Cadence& cadence) {
  if (cadence.per_day > 1) {
    return rain_unit_of(a).per == rain_unit_of(b).per &&
           a.variable.history.over_steps == b.variable.history.over_steps;
  }
  const auto evidence = [](const InputFile& file) {
    const VariableHeader& variable = file.variable;
    const TimeAxis& time = *variable.time;
    return std::tuple(file.units, variable.step_type, variable.time_method, variable.history,
                      time.time_shift.empty(), time.longest_bounds > 0, steps_behind(time));
  };
  return evidence(a) == evidence(b);
}

RainEvidence::RainEvidence(const FileSet& file_set, const Grid& area, const Request& request,
                           Log& log)
    : file_set_(file_set),
      cadence_(file_set.cadence),
      file_(file_set.files.front()),
      variable_(file_.variable),
      time_(*variable_.time),
      history_(variable_.history),
      unit_(rain_unit_of(file_)),
      is_marked_accumulated_(variable_.step_type == "accum"),
      is_era5_land_(is_marked_accumulated_ && has_step_of(file_set.grid, 0.1)),
      // Other centres give kg m-2.
      is_from_ecmwf_(is_in_metres(file_) || (is_marked_accumulated_ && variable_.units == "mm")),
      sample_(file_set, area, request),
      log_(log) {}

RainReading RainEvidence::weigh() {
  if (unit_.per == Per::month) {
    if (cadence_.monthly) return {per_step};
    refuse("is in mm a month, but its steps are shorter; set input.precipitation.units");
  }
  if (unit_.per == Per::day && (file_set_.units_are_set || cadence_.per_day > 1))
    return {daily_rate};
  if (unit_.per == Per::step && !cadence_.monthly && time_.has_running_totals())
    return from_intervals();
  if (cadence_.per_day > 1) return within_days();
  return cadence_.monthly ? by_month() : by_day();
}

void RainEvidence::refuse(std::string_view problem) const { refuse_rain(file_, problem); }

void RainEvidence::warn(std::string_view doubt) const {
  log_.warn(fmt::format("{}: {}", file_set_.label(), doubt));
}

std::string RainEvidence::unit_times(double factor, bool is_monthly_total) const {
  return to_string(WaterUnit{unit_.millimetres * factor, is_monthly_total ? Per::month : Per::day});
}

std::string RainEvidence::setting_for(const RainReading& reading) const {
  if (reading.factor == 1 && unit_.per == Per::step) {
    return fmt::format("input.precipitation.accumulation = \"{}\"",
                       accumulation_name(reading.kind));
  }
  return fmt::format("input.precipitation.units = \"{}\"",
                     unit_times(reading.factor, reading.kind == per_step));
}

double RainEvidence::rain_by(const RainReading& reading, RainSample::Mean mean) {
  return mean.value * reading.factor / (reading.kind == per_step ? 365.25 / 12 : 1);
}

std::string RainEvidence::choices_among(const std::vector<RainReading>& readings,
                                        RainSample::Mean mean) const {
  std::vector<std::string> choices;
  choices.reserve(readings.size());
  for (const RainReading& reading : readings) {
    choices.push_back(fmt::format("{} for {}, which makes {} mm a year", setting_for(reading),
                                  reading.what, figure_text(365.25 * rain_by(reading, mean))));
  }
  return join(choices, "; or ");
}

bool RainEvidence::is_impossible(const RainReading& reading, RainSample::Mean mean) {
  return rain_by(reading, mean) > 1.5 * wettest_plausible(mean.days);
}

RainReading RainEvidence::choose(std::vector<RainReading> readings, bool is_presumed) {
  const RainSample::Mean mean = sample_.mean();
  const auto is_ruled_out = [&](const RainReading& reading) {
    return is_impossible(reading, mean);
  };
  if (is_presumed && !is_ruled_out(readings.front())) return readings.front();
  if (std::all_of(readings.begin(), readings.end(), is_ruled_out)) return readings.front();
  std::erase_if(readings, is_ruled_out);
  if (readings.size() > 1) {
    refuse("can be read in several ways, and nothing in it says which is right; set " +
           choices_among(readings, mean));
  }
  warn(
      fmt::format("each value is taken as {}, since anything else would be implausibly wet; to "
                  "confirm it, set {}",
                  readings.front().what, choices_among(readings, mean)));
  return readings.front();
}

double RainEvidence::amounts_in_a_day() const {
  const Slot steps = history_.is_from_data_store ? 24 : steps_behind(time_);
  // ERA5's amounts are those of an hour, even if some hours were left out.
  return steps > 0 && is_from_ecmwf_ && is_marked_accumulated_ ? 24 : static_cast<double>(steps);
}

bool RainEvidence::may_come_from_running_totals() const {
  return is_like_era5_land(file_set_, file_) && !history_.is_differenced &&
         !history_.is_from_data_store;
}

void RainEvidence::check_is_no_extreme(Statistic statistic) {
  if (statistic != Statistic::minimum && statistic != Statistic::maximum) return;
  if (statistic == Statistic::minimum || !is_like_era5_land(file_set_, file_)) {
    refuse(fmt::format("holds the {} of its steps, and no total; make or download their sum",
                       statistic_name(statistic)));
  }
  if (history_.is_shifted_back || (!cadence_.monthly && sample_.has_lone_wet_days() == true))
    return;
  refuse(
      fmt::format("holds the maximum of ERA5-Land's running totals, which from 00:00 to 23:00 is "
                  "often the day before's; give the hourly download itself, or set {} if its "
                  "stamps were moved back an hour first",
                  setting_for({cadence_.monthly ? daily_rate : daily})));
}

void RainEvidence::refuse_mean_of_running_totals() const {
  refuse(
      fmt::format("looks like a mean (time: mean) of ERA5-Land's running totals, from which the "
                  "rain cannot be recovered; give the hourly download itself. If they were "
                  "differenced first, set input.precipitation.units to \"{}\" for a mean of hours, "
                  "or \"{}\" for a mean of daily totals",
                  unit_times(24), unit_times(1)));
}

void RainEvidence::check_is_no_sum_of_running_totals(bool is_sum) {
  if (!may_come_from_running_totals()) return;
  const auto has_lone_days = cadence_.monthly ? std::nullopt : sample_.has_lone_wet_days();
  if (has_lone_days == false) {
    refuse(
        "looks like a statistic of ERA5-Land's running totals, whose sum over a day is about 12 "
        "times too much rain; give the hourly download itself. If these are true daily totals, set "
        "input.precipitation.accumulation to \"daily\" for those stamped with their own day, or "
        "\"since_midnight\" for those stamped 00:00 of the next");
  }
  if (has_lone_days && !is_sum) return;
  doubt_running_totals();
}

void RainEvidence::doubt_running_totals() {
  const std::string doubt =
      "may be a sum or a mean over ERA5-Land's hours; those are running totals, so unless they "
      "were differenced first, the rain is up to about 12 times too much. Use the hourly download "
      "itself";
  const RainReading totals{cadence_.monthly ? per_step : daily,
                           static_cast<double>(cadence_.per_day)};
  if (is_impossible(totals, sample_.mean())) refuse("is implausibly wet, and " + doubt);
  warn(doubt);
}

RainReading RainEvidence::summed_rates(Accumulation kind, double steps_in_a_day) {
  RainReading sum{kind, 1 / steps_in_a_day, "a sum of rates (time: sum)"};
  const RainReading labelled{daily_rate, 1, "the rate that its unit says"};
  if (history_.is_rescaled) return choose({labelled, sum}, true);
  // A sum of hours in mm/h, or of days in mm/day, is in mm.
  const bool is_plain = unit_.millimetres == steps_in_a_day;
  if (is_plain && (!cadence_.monthly || history_.over_month == Statistic::sum)) return sum;
  // xarray keeps the `cell_methods` of the steps that it averages, and drops their bounds.
  return choose({labelled, sum}, !cadence_.has_bounds);
}

RainReading RainEvidence::mean_of_amounts(Accumulation kind, double in_a_day, bool is_presumed) {
  const RainReading scaled{kind == per_step ? per_step : daily_rate, in_a_day,
                           kind == per_step ? "the month's sum of daily means"
                                            : "the mean (time: mean) of shorter steps"};
  RainReading plain{kind, 1, kind == per_step ? "each month's total" : "the rain of a day"};
  if (!history_.is_rescaled) return choose({scaled, plain}, is_presumed);
  warn(
      fmt::format("is a mean of shorter steps that was then multiplied, and is taken as {}; if it "
                  "still is their mean, set {}",
                  plain.what, setting_for(scaled)));
  return plain;
}

}  // namespace aedescast::ingest
