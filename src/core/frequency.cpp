#include "core/frequency.h"

#include <algorithm>
#include <array>

namespace aedescast {
namespace {

Day last_day_of_step(Day day, Frequency frequency, Calendar calendar) {
  switch (frequency) {
    case Frequency::daily:
      return day;
    case Frequency::weekly:
      return day + 6 - (day_of_year(day, calendar) - 1) % 7;
    case Frequency::monthly:
      return month_of(day, calendar).last;
    case Frequency::yearly:
      break;
  }
  return year_period(to_date(day, calendar).year, calendar).last;
}

}  // namespace

std::string_view frequency_name(Frequency frequency) {
  constexpr std::array names{"daily", "weekly", "monthly", "yearly"};
  return names.at(static_cast<std::size_t>(frequency));
}

std::vector<Period> time_steps(Period days, Frequency frequency, Calendar calendar) {
  std::vector<Period> steps;
  for (Day first = days.first; first <= days.last; first = steps.back().last + 1) {
    steps.push_back({first, std::min(last_day_of_step(first, frequency, calendar), days.last)});
  }
  return steps;
}

}  // namespace aedescast
