#pragma once

#include <string>
#include <vector>

#include "core/calendar.h"
#include "ingest/csv/csv.h"
#include "ingest/csv/time/period_spelling.h"

namespace aedescast::ingest {

/// Weeks, months, quarters or years, placed on the calendar.
struct PlacedPeriods {
  std::vector<Period> days;
  std::string kind;  ///< "calendar months"
};

/// Places the periods that `column` numbers, the first of each being on one of `rows`. The column's
/// name and the highest number tell weeks from months. Throws InputError.
PlacedPeriods place_periods(const Csv& csv, std::size_t column,
                            const std::vector<std::uint32_t>& rows,
                            std::vector<NumberedPeriod> periods, Log& log);

}  // namespace aedescast::ingest
