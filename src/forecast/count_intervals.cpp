#include "forecast/count_intervals.h"

#include <algorithm>

namespace aedescast::forecast {
namespace {

int lower_median(std::vector<int> values) {
  std::sort(values.begin(), values.end());
  return values[(values.size() - 1) / 2];
}

}  // namespace

int spacing_of(std::span<const Count> counts) {
  std::vector<int> steps;
  for (std::size_t i = 1; i < counts.size(); ++i) {
    steps.push_back(counts[i].days.last - counts[i - 1].days.last);
  }
  return steps.empty() ? counts.front().days.days() : lower_median(steps);
}

std::vector<Period> coming_intervals(std::span<const Count> counts, Day last, Calendar calendar) {
  std::vector<int> lengths;
  for (const Count& count : counts) lengths.push_back(count.days.days());
  const int spacing = spacing_of(counts);
  const int length = std::min(lower_median(lengths), spacing);
  Period days = counts.back().days;
  const bool monthly = days == month_of(days.last, calendar);
  std::vector<Period> intervals;
  while (true) {
    days = monthly ? month_of(days.last + 1, calendar)
                   : Period{days.last + spacing - length + 1, days.last + spacing};
    if (days.last > last) return intervals;
    intervals.push_back(days);
  }
}

}  // namespace aedescast::forecast
