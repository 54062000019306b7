#pragma once

#include <string>
#include <vector>

#include "core/calendar.h"

namespace aedescast::ingest {

/// The calendar of the dates in users' tables.
inline constexpr Calendar table_calendar = Calendar::proleptic_gregorian;

/// The order of day, month and year in dates such as 03/04/05.
enum class DateOrder { automatic, dmy, mdy, ymd };

enum class DecimalMark { automatic, point, comma };

/// How weeks are numbered. ISO weeks start on Monday and MMWR weeks on Sunday, and the first of a
/// year holds 4 January. The last kind counts seven days at a time from 1 January.
enum class WeekSystem { automatic, iso, mmwr, january };

/// Which end of its interval a row's date is.
enum class DatedBy { automatic, first_day, last_day };

/// The user's answers to what a table may leave open.
struct CsvFormat {
  /// The table of settings that holds the rest, for messages: "input.site".
  std::string table;
  DateOrder date_order = DateOrder::automatic;
  DecimalMark decimal_mark = DecimalMark::automatic;
  WeekSystem weeks = WeekSystem::automatic;
  int year = 0;                          ///< of weeks or months that name none; 0 if unset
  std::string encoding = {};             ///< empty: told from the bytes
  std::string sheet = {};                ///< of a workbook; empty: the largest
  std::vector<std::string> select = {};  ///< "column=value": only such rows are read
};

/// `automatic` is what the column's header says, or else what its values show.
enum class TemperatureUnit { automatic, celsius, fahrenheit, kelvin, tenths };

/// Totals over a row's interval, and then rates. `tenths` are of a millimetre.
enum class RainUnit {
  automatic,
  millimetres,
  centimetres,
  metres,
  inches,
  tenths,
  millimetres_per_day,
  metres_per_day,
  millimetres_per_hour,
  millimetres_per_second
};

}  // namespace aedescast::ingest
