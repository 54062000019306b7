#pragma once

#include <span>
#include <vector>

#include "study/score/seasonal.h"

namespace aedescast::study {

/// The usual days from one count to the next. There must be a count.
int spacing_of(std::span<const Count> counts);

/// The intervals that will follow the last of the counts, as far as `last`.
std::vector<Period> coming_intervals(std::span<const Count> counts, Day last, Calendar calendar);

}  // namespace aedescast::study
