#pragma once

#include <optional>
#include <set>
#include <string>
#include <utility>

#include "core/log.h"
#include "ingest/csv/format.h"
#include "ingest/csv/header_key.h"

namespace aedescast::ingest {

/// Nothing if the year has no such week. Counted from 1 January, week 53 is one or two days.
std::optional<Period> days_of_week(int year, int week, WeekSystem system);

/// The week that holds a day. Counted from 1 January, a year's last has eight or nine days.
Period week_holding(Day day, WeekSystem system);

/// "ISO weeks, from Monday".
std::string_view name_of(WeekSystem system);

/// The system of a table's weeks, each a year and a number: by the setting, by the years that have
/// a 53rd, or by the column's name. It warns where a guess could be six days out.
WeekSystem choose_week_system(const std::set<std::pair<int, int>>& weeks, const HeaderKey& name,
                              const CsvFormat& format, const std::string& file, Log& log);

}  // namespace aedescast::ingest
