#pragma once

#include <span>
#include <vector>

#include "forecast/seasonal.h"

namespace aedescast::forecast {

/// The usual days from one count to the next. There must be a count.
int spacing_of(std::span<const Count> counts);

/// The intervals that will follow the last of the counts, as far as `last`.
std::vector<Period> coming_intervals(std::span<const Count> counts, Day last, Calendar calendar);

}  // namespace aedescast::forecast
