#pragma once

#include <span>
#include <vector>

#include "ingest/csv/observations.h"

namespace aedescast::forecast {

using ingest::Count;

/// Whether some days lie in a year before `later`, within 15 days of the same time of year.
bool is_same_season_before(Period days, Period later, Calendar calendar);

/// The counts of the same season in earlier years, each scaled to the length
/// of `days`. Their mean is the seasonal average. Empty in the first year.
std::vector<double> same_season_before(std::span<const Count> counts, Period days,
                                       Calendar calendar);

/// The counts that lie wholly in a period.
std::span<const Count> counts_within(std::span<const Count> counts, Period period);

inline double middle_of(Period days) { return (days.first + days.last) / 2.0; }

}  // namespace aedescast::forecast
