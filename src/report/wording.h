#pragma once

#include <string>
#include <string_view>

#include "core/calendar.h"

namespace aedescast::report {

/// Three significant digits, or a whole number from 100 on: "0.0123", "12.3", "71,634", "1.2×10⁻⁶".
/// NaN is a dash.
std::string readable(double value);

/// "1.2×10⁻⁶" or "10³", for a value above zero.
std::string with_power_of_ten(double size);

/// As `readable`, but "71.6 million" and "8.05 billion".
std::string in_words(double value);

/// "12.3%" for 0.123.
std::string as_percent(double share);

/// "Jan" for 1.
std::string_view month_name(int month);

/// As briefly as is exact: "2022", "2022–2024", "Mar 2022", "8–14 Jan 2022", "5 Mar 2022".
std::string readable(Period days, Calendar calendar);

}  // namespace aedescast::report
