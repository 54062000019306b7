#include "ingest/csv/time/spacing.h"

#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>

namespace aedescast::ingest {
namespace {

int lower_median(std::vector<int> steps) {
  const auto middle = steps.begin() + (std::ssize(steps) - 1) / 2;
  std::nth_element(steps.begin(), middle, steps.end());
  return *middle;
}

template <class Test>
double share_of_steps(const std::vector<int>& steps, const Test& test) {
  return static_cast<double>(std::count_if(steps.begin(), steps.end(), test)) /
         static_cast<double>(steps.size());
}

}  // namespace

Period Spacing::interval(std::span<const Day> dates, std::size_t index) const {
  const Day date = dates[index];
  if (months) return month_of(date, table_calendar);
  const std::size_t neighbour =
      forwards ? index + 1 : index - 1;  // wraps past the size at the start
  const int step = !fixed && neighbour < dates.size() ? std::abs(dates[neighbour] - date) : days;
  const int length = 2 * step <= 3 * days ? step : days;
  return forwards ? Period{date, date + length - 1} : Period{date - length + 1, date};
}

std::string Spacing::describe() const {
  if (months) return "calendar months";
  if (days == 1) return "single days";
  return fmt::format("{}{} days {} on each date", fixed ? "" : "usually ", days,
                     forwards ? "starting" : "ending");
}

bool are_regular(const std::vector<int>& steps) {
  const int median = lower_median(steps);
  // Steps of half the median or less show that rows are absent between the others.
  return share_of_steps(steps, [&](int step) { return 5 * std::abs(step - median) <= median; }) >
             0.6 &&
         share_of_steps(steps, [&](int step) { return 2 * step <= median; }) < 0.1;
}

Spacing usual_spacing(const Times& times, const std::vector<int>& steps, DatedBy dated_by,
                      bool sparse) {
  Spacing spacing{.days = lower_median(steps), .forwards = dated_by != DatedBy::last_day};
  sparse = sparse && !are_regular(steps);
  const auto all_on = [&](Day Period::*end) {
    return std::all_of(times.distinct.begin(), times.distinct.end(), [&](const Times::Time& time) {
      return time.days.first == month_of(time.days.first, table_calendar).*end;
    });
  };
  // Climate data often date a month by its middle.
  const bool in_mid_month =
      dated_by == DatedBy::automatic && spacing.days >= 28 && steps.size() >= 5 &&
      std::all_of(times.distinct.begin(), times.distinct.end(), [](const Times::Time& time) {
        return std::abs(to_date(time.days.first, table_calendar).day - 15) <= 1;
      });
  spacing.months = (spacing.days <= 31 || sparse) &&
                   ((dated_by != DatedBy::last_day && all_on(&Period::first)) ||
                    (dated_by != DatedBy::first_day && all_on(&Period::last)) || in_mid_month);
  if (spacing.months) {
    spacing.days = 30;
  } else if (sparse && share_of_steps(steps, [](int step) { return step % 7 == 0; }) >= 0.75) {
    spacing.days = 7;
  } else if (sparse && share_of_steps(steps, [](int step) { return step == 1; }) >= 0.1) {
    spacing.days = 1;
  }
  return spacing;
}

}  // namespace aedescast::ingest
