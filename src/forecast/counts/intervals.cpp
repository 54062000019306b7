#include "forecast/counts/intervals.h"

#include <algorithm>
#include <cmath>

#include "forecast/seasonal.h"

namespace aedescast::forecast {
namespace {

int lower_median(std::vector<int> values) {
  std::sort(values.begin(), values.end());
  return values[(values.size() - 1) / 2];
}

}  // namespace

Intervals::Intervals(std::vector<Period> counted, Calendar calendar) : calendar_(calendar) {
  std::sort(counted.begin(), counted.end(), [](Period a, Period b) {
    return std::pair(a.first + a.last, a.first) < std::pair(b.first + b.last, b.first);
  });
  std::vector<int> lengths;
  lengths.reserve(counted.size());
  for (const Period days : counted) lengths.push_back(days.days());
  length_days_ = lower_median(lengths);
  monthly_ = std::all_of(counted.begin(), counted.end(),
                         [&](Period days) { return days == month_of(days.first, calendar); });

  // Places that are counted on different days of the same week share a step.
  std::vector<Period> distinct;
  std::vector<int> spacings;
  for (Period opening; const Period days : counted) {
    if (!opening.empty() && middle_of(days) - middle_of(opening) < 0.6 * length_days_) {
      distinct.back().last = std::max(distinct.back().last, days.last);
      continue;
    }
    if (!opening.empty()) spacings.push_back(std::max(days.last - opening.last, 1));
    distinct.push_back(opening = days);
  }
  spacing_days_ = spacings.empty() ? length_days_ : lower_median(spacings);
  if (monthly_) spacing_days_ = calendar == Calendar::day_360 ? 30 : 31;
  length_days_ = std::min(length_days_, spacing_days_);

  for (const Period days : distinct) {
    while (!steps_.empty() && middle_of(days) - middle_of(following()) > spacing_days_ / 2.0 &&
           following().last < days.first + spacing_days_ / 2) {
      steps_.push_back(following());
    }
    steps_.push_back(days);
  }
  counted_ = size();
  const bool restarts = weeks_restart_yearly();
  while (size() < counted_ + 4 * steps_per_year()) {
    Period days = following();
    const Day year_end = year_period(to_date(days.first, calendar).year, calendar).last;
    if (restarts && days.last + spacing_days_ > year_end) days.last = year_end;
    steps_.push_back(days);
  }
}

Period Intervals::following() const {
  const Day last = steps_.back().last;
  if (monthly_) return month_of(last + 1, calendar_);
  return {last + spacing_days_ - length_days_ + 1, last + spacing_days_};
}

/// Whether the last week of each year is lengthened, so that the next starts on 1 January.
bool Intervals::weeks_restart_yearly() const {
  if (spacing_days_ != 7) return false;
  const int year = to_date(steps_.back().first, calendar_).year;
  const auto starts_a_week = [&](Day day) { return (*this)[nearest(day + 3)].first == day; };
  return starts_a_week(year_period(year, calendar_).first) &&
         starts_a_week(year_period(year - 1, calendar_).first);
}

int Intervals::steps_per_year() const {
  return std::max(1, static_cast<int>(std::lround(mean_year_days(calendar_) / spacing_days_)));
}

int Intervals::nearest(double middle) const {
  auto step = std::partition_point(steps_.begin(), steps_.end() - 1,
                                   [&](Period days) { return middle_of(days) < middle; });
  if (step != steps_.begin() && middle - middle_of(step[-1]) < middle_of(*step) - middle) --step;
  return static_cast<int>(step - steps_.begin());
}

}  // namespace aedescast::forecast
