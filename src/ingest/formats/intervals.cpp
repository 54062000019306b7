#include "ingest/formats/intervals.h"

namespace aedescast::ingest {
namespace {

Seconds moved_to_year(Seconds moment, int year, Calendar calendar) {
  Date date = to_date(day_of(moment), calendar);
  date.year = year;
  return to_day(date, calendar) * seconds_per_day + time_of_day(moment);
}

/// A climatology's bounds run from a month or a day of its first year to that of its last.
bool is_climatology(const std::vector<StepInterval>& intervals) {
  const auto overlaps_for_a_year = [](StepInterval a, StepInterval b) {
    return a.end - a.start >= 360 * seconds_per_day && b.start < a.end && a.start < b.end;
  };
  return std::adjacent_find(intervals.begin(), intervals.end(), overlaps_for_a_year) !=
         intervals.end();
}

/// Cuts each interval to its part of one year: the twelve months up to the latest stamp.
void fold_into_one_year(std::vector<StepInterval>& intervals, TimeAxis& axis) {
  const Calendar calendar = axis.calendar;
  const Seconds latest = *std::max_element(axis.moments.begin(), axis.moments.end());
  const int last_year = to_date(day_of(latest), calendar).year;
  for (std::size_t step = 0; step < intervals.size(); ++step) {
    auto& [start, end] = intervals[step];
    const int year = last_year - (moved_to_year(start, last_year, calendar) > latest ? 1 : 0);
    const Date date = to_date(day_of(start), calendar);
    if (!exists({year, date.month, date.day}, calendar)) axis.unused_steps.push_back(step);
    start = moved_to_year(start, year, calendar);
    end = moved_to_year(end, year + (moved_to_year(end, year, calendar) < start ? 1 : 0), calendar);
    // 28 February ends on the 29th in a leap year, and on 1 March in the others.
    if (intervals.size() > 12) end = std::min(end, start + seconds_per_day);
  }
}

}  // namespace

void apply_intervals(std::vector<StepInterval> intervals, TimeAxis& axis) {
  for (auto& [start, end] : intervals) {
    if (end < start) std::swap(start, end);
    axis.starts.push_back(start);
  }
  if (axis.has_running_totals()) {
    for (std::size_t step = 0; step < intervals.size(); ++step) {
      axis.moments[step] = intervals[step].end;
    }
    return;
  }
  axis.starts.clear();
  axis.is_climatology = is_climatology(intervals);
  if (axis.is_climatology) fold_into_one_year(intervals, axis);
  for (std::size_t step = 0; step < intervals.size(); ++step) {
    const auto [start, end] = intervals[step];
    axis.moments[step] = (start + end) / 2;
    axis.longest_bounds = std::max(axis.longest_bounds, end - start);
  }
  if (axis.is_climatology) return;
  constexpr double whole_enough = 0.89;  // February beside March, or a day less its last hour
  for (const std::size_t step : {std::size_t{0}, intervals.size() - 1}) {
    if (static_cast<double>(intervals[step].end - intervals[step].start) <
        whole_enough * static_cast<double>(axis.longest_bounds)) {
      axis.unused_steps.push_back(step);
    }
  }
}

}  // namespace aedescast::ingest
