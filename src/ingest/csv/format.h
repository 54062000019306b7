#pragma once

#include <string>

namespace aedescast::ingest {

/// The order of day, month and year in dates such as 03/04/05.
enum class DateOrder { automatic, dmy, mdy, ymd };

enum class DecimalMark { automatic, point, comma };

/// The user's answers to what a CSV file may leave open.
struct CsvFormat {
  /// The table of settings that holds `date_order` and `decimal_mark`, for messages: "input.site".
  std::string table;
  DateOrder date_order = DateOrder::automatic;
  DecimalMark decimal_mark = DecimalMark::automatic;
};

/// `automatic` is what the column's header says, or else °C.
enum class TemperatureUnit { automatic, celsius, fahrenheit, kelvin };

/// `automatic` is what the column's header says, or else mm.
enum class RainUnit { automatic, millimetres, centimetres, metres, inches };

}  // namespace aedescast::ingest
