#include <fmt/format.h>

#include "ingest/weather/rain_evidence.h"

namespace aedescast::ingest {

std::pair<Statistic, Statistic> RainEvidence::monthly_statistics() const {
  Statistic over_day = history_.over_day;
  Statistic over_month = history_.over_month;
  const Statistic method = variable_.time_method;
  // CDO leaves `cell_methods` as the first of its calls wrote it.
  if (over_month != Statistic::none && over_day == Statistic::none && method != over_month)
    over_day = method;
  if (over_month == Statistic::none && method != over_day) over_month = method;
  const bool is_climatology = time_.is_climatology || history_.over_years != Statistic::none;
  if (!is_climatology || history_.over_month != Statistic::none) return {over_day, over_month};
  // Over years alone, the mean is of the file's own steps, which the bounds show.
  if (time_.longest_bounds == 0 && over_month == Statistic::mean) over_month = Statistic::none;
  if (over_month == Statistic::none && steps_behind(time_) > 0) over_month = history_.over_years;
  return {over_day, over_month};
}

RainReading RainEvidence::by_hour_of_day() const {
  const bool has_running_totals = has_step_of(file_set_.grid, 0.1);
  if (has_running_totals && cadence_.time_of_day == 0) return {daily_rate};
  refuse(fmt::format(
      "is a monthly mean of the rain {} {} UTC only; download the monthly means over all hours, "
      "which the Climate Data Store calls \"monthly averaged reanalysis\"",
      has_running_totals ? "up to" : "in the hour before", clock_text(cadence_.time_of_day)));
}

RainReading RainEvidence::by_month() {
  if (history_.is_by_hour) return by_hour_of_day();
  const auto [over_day, over_month] = monthly_statistics();
  check_is_no_extreme(over_day);
  if (over_month == Statistic::minimum || over_month == Statistic::maximum) {
    refuse(fmt::format("holds each month's {}, and no total; make or download the sum",
                       statistic_name(over_month)));
  }
  if (history_.over_years == Statistic::sum)
    refuse("is summed over several years; make it again as their mean");
  const bool is_sum = over_month == Statistic::sum;
  if (unit_.per == Per::day) {
    // The bounds still show the hours once these have been made into days.
    const bool is_of_days = over_day != Statistic::none || unit_.millimetres == 1;
    const auto steps = static_cast<double>(is_of_days ? 1 : std::max<Slot>(steps_behind(time_), 1));
    return is_sum ? summed_rates(per_step, steps) : RainReading{daily_rate};
  }
  const RainReading total{per_step, 1, "each month's total"};
  const RainReading rate{daily_rate, 1, "the mean for a day"};
  const bool is_of_hours =
      amounts_in_a_day() > 0 && (over_day == Statistic::mean ||
                                 (over_day == Statistic::none && over_month == Statistic::mean));
  if (is_of_hours && may_come_from_running_totals()) refuse_mean_of_running_totals();
  const bool may_sum_hours =
      over_day == Statistic::none && over_month != Statistic::mean &&
      (cadence_.has_bounds ? steps_behind(time_) > 0 : is_marked_accumulated_);
  if (over_day == Statistic::sum || may_sum_hours) check_is_no_sum_of_running_totals(true);
  if (is_of_hours && over_month != Statistic::none) {
    // Without a history, a mean of daily sums looks the same.
    const bool is_recorded = over_day == Statistic::mean ||
                             history_.over_month == Statistic::mean ||
                             history_.over_years == Statistic::mean;
    return mean_of_amounts(is_sum ? per_step : daily_rate, amounts_in_a_day(), is_recorded);
  }
  if (over_month != Statistic::none) return is_sum ? total : rate;
  if (!is_from_ecmwf_) {
    refuse("is monthly, and could be each month's total or its mean for a day; set " +
           choices_among({total, rate}, sample_.mean()));
  }
  // ECMWF's own monthly means are not marked as accumulated. Nor are CDO's statistics of hours in
  // GRIB, but they are stamped at half past an hour.
  const RainReading hourly{daily_rate, 24, "the mean of its hours"};
  if (is_marked_accumulated_ || cadence_.time_of_day % 3600 == 1800) {
    if (over_day == Statistic::sum) return choose({total, rate}, false);
    return choose({total, rate, hourly}, false);
  }
  return choose({rate, total}, true);
}

}  // namespace aedescast::ingest
