#pragma once

#include <map>
#include <string>

#include "core/calendar.h"

namespace aedescast::forecast {

/// Spells an interval as a table does, whose own `labels` are given by first day. Where their
/// spelling is not a known one, it is the first day as year-month-day.
std::string label_like(const std::map<Day, std::string>& labels, Period days, Calendar calendar);

}  // namespace aedescast::forecast
