#pragma once

#include <array>
#include <map>
#include <string>

#include "core/calendar.h"

namespace aedescast::forecast {

/// The first and the last day, for the columns `start` and `end`.
std::array<std::string, 2> dates_of(Period days, Calendar calendar);

/// Spells an interval as a table does, whose own `labels` are given by first day. Where their
/// spelling is not a known one, it is the first day as year-month-day.
std::string label_like(const std::map<Day, std::string>& labels, Period days, Calendar calendar);

}  // namespace aedescast::forecast
