#include <fmt/format.h>

#include "ingest/input_summary.h"
#include "ingest/weather/rain_evidence.h"

namespace aedescast::ingest {

RainReading RainEvidence::by_day() {
  // Over a day that has one step, CDO changes nothing and leaves bounds of no length.
  const bool had_one_step = is_era5_land_ && history_.over_day != Statistic::none &&
                            !cadence_.has_bounds && cadence_.time_of_day == 0 &&
                            !history_.is_from_data_store;
  const Statistic statistic = had_one_step ? Statistic::none : daily_statistic(variable_);
  check_is_no_extreme(statistic);
  const auto steps = static_cast<double>(steps_behind(time_));
  if (unit_.per == Per::day) {
    const bool is_summed = statistic == Statistic::sum && steps > 0 && unit_.millimetres != 1;
    return is_summed ? summed_rates(daily_rate, steps) : RainReading{daily_rate};
  }
  if (sample_.keeps_rising(is_marked_accumulated_)) {
    if (is_marked_accumulated_) return {since_start};
    refuse(
        "never falls from one day to the next, like a total since the start; set "
        "input.precipitation.accumulation to \"since_start\" if each value is the total up to its "
        "stamp, or to \"daily\" if it is one day's");
  }
  if (steps > 0 && is_from_ecmwf_ && !is_like_era5_land(file_set_, file_) &&
      sample_.has_lone_wet_days() == false) {
    warn(
        "never has a wet day between two dry ones, like a statistic of ERA5-Land's running totals; "
        "if it was made from those, give their hourly download instead");
  }
  if (statistic == Statistic::mean &&
      (amounts_in_a_day() > 0 || (is_from_ecmwf_ && is_marked_accumulated_))) {
    if (may_come_from_running_totals() && amounts_in_a_day() > 0) refuse_mean_of_running_totals();
    return mean_of_amounts(daily, amounts_in_a_day() > 0 ? amounts_in_a_day() : 24,
                           amounts_in_a_day() > 0);
  }
  if (statistic == Statistic::sum) {
    check_is_no_sum_of_running_totals(true);
    if (steps > 0 && steps < amounts_in_a_day() && !is_era5_land_ && !history_.is_rescaled) {
      refuse(fmt::format(
          "is a sum of {} of ERA5's 24 hours, and so only a sample of the rain; sum all hours, or "
          "set {} to scale the sample up, or {} if each step held all its hours",
          steps, setting_for({daily_rate, 24 / steps}), setting_for({daily})));
    }
  }
  const bool says_its_day = statistic == Statistic::sum || statistic == Statistic::maximum ||
                            !time_.time_shift.empty() || time_.longest_bounds > 0;
  return says_its_day || !is_from_ecmwf_ ? RainReading{daily} : by_one_stamp_a_day();
}

RainReading RainEvidence::by_one_stamp_a_day() {
  const std::string clock = clock_text(cadence_.time_of_day);
  if (is_era5_land_ && history_.is_shifted_back) return {daily};
  if (is_era5_land_ && cadence_.time_of_day == 0) {
    if (time_.counts_days) check_is_no_sum_of_running_totals(false);
    if (time_.counts_days && !is_in_metres(file_)) {
      warn(
          "its stamps at 00:00 are taken as the days' own; if they still are ERA5-Land's, which "
          "close the day before, set " +
          setting_for({since_midnight}));
      return {daily};
    }
    warn(
        "one step a day at 00:00 is taken as ERA5-Land's total for the day before; if the stamps "
        "are the days' own, set " +
        setting_for({daily}));
    return {since_midnight};
  }
  // A daily climatology has the stamp of the last hour that went into it.
  const bool is_climatology = history_.over_years != Statistic::none;
  if (is_era5_land_ && is_climatology) refuse_mean_of_running_totals();
  if (is_era5_land_ && cadence_.time_of_day >= 23 * Seconds{3600}) return {since_midnight};
  if (is_era5_land_) {
    refuse(
        fmt::format("ends each day at {}, and ERA5-Land's running total then lacks the rest of the "
                    "day; download 00:00, or set {} if these are daily totals",
                    clock, setting_for({daily})));
  }
  const bool is_era5 = is_marked_accumulated_ && has_step_of(file_set_.grid, 0.25);
  // CDO stamps a day's statistic at 11:30, and in GRIB says no more.
  if (is_era5 && !time_.counts_days && !is_climatology && cadence_.time_of_day % 3600 == 0) {
    refuse(fmt::format(
        "has one step a day, at {}, on ERA5's grid, and so holds only one hour's sample of the "
        "rain; download all 24 hours or daily sums, or set {} if these are daily totals",
        clock, setting_for({daily})));
  }
  const RainReading hourly{daily_rate, 24, "the mean of its day's hours, or one hour's sample"};
  if (!is_in_metres(file_)) {
    if (const auto mean = sample_.mean();
        is_era5 && rain_by(hourly, mean) < wettest_plausible(mean.days) / 2) {
      warn("each value is taken as its day's total; if it is the mean of its day's hours, set " +
           setting_for(hourly));
    }
    return {daily};
  }
  if (is_era5) return choose({{daily, 1, "its day's total"}, hourly}, false);
  refuse(fmt::format(
      "has one step a day, at {}, in metres, and nothing says which day's rain that is; set {}; or "
      "\"since_midnight\" for ERA5-Land at 00:00. A sum or a mean of ERA5-Land's hours is none of "
      "these",
      clock,
      choices_among({hourly, {daily, 1, "totals stamped with their own day"}}, sample_.mean())));
}

}  // namespace aedescast::ingest
