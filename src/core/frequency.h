#pragma once

#include <string_view>
#include <vector>

#include "core/calendar.h"

namespace aedescast {

/// How many days one time step of a map stands for.
enum class Frequency { daily, weekly, monthly, yearly };

std::string_view frequency_name(Frequency frequency);

/// Cuts days of one year into time steps. Weeks are counted from 1 January, so a year's last is
/// short.
std::vector<Period> time_steps(Period days, Frequency frequency, Calendar calendar);

}  // namespace aedescast
