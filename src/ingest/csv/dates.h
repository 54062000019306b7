#pragma once

#include <string_view>
#include <vector>

#include "core/calendar.h"
#include "core/log.h"
#include "ingest/csv/sheet.h"

namespace aedescast::ingest {

/// Reads a column under the one order of day, month and year that fits all of it. Throws InputError
/// if none does, or if several do and give different dates. `label` names the column in messages.
std::vector<Date> read_date_column(const Sheet& sheet, std::size_t column, std::string_view label,
                                   Log& log);

}  // namespace aedescast::ingest
