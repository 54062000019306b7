#include <cmath>
#include <cstdint>
#include <cstdlib>
#include <string_view>

#include "core/calendar.h"
#include "ingest/limits.h"
#include "ingest/parse/history.h"
#include "ingest/parse/path_pattern.h"
#include "ingest/parse/time_units.h"
#include "ingest/parse/units.h"

// An input is two lines: a text, and the number or the path to try it on. No file is touched.
namespace aedescast::ingest {
namespace {

void require(bool holds) {
  if (!holds) std::abort();
}

/// Any moment that comes out is a real date within the limits, and survives being written.
void try_time_units(std::string_view text, double value) {
  const auto units = parse_time_units(text);
  if (!units) return;
  to_moment(value, from_julian_calendar(*units), Calendar::standard);
  for (const Calendar calendar :
       {Calendar::standard, Calendar::proleptic_gregorian, Calendar::noleap, Calendar::day_360}) {
    const auto moment = to_moment(value, *units, calendar);
    if (!moment) continue;
    const Date date = to_date(day_of(*moment), calendar);
    require(exists(date, calendar));
    require(date.year >= limits::first_year && date.year <= limits::last_year);
    const auto again = parse_time_units("days since " + moment_text(*moment, calendar));
    require(again && to_moment(0, *again, calendar) == moment);
  }
}

void try_date(std::string_view text) {
  const auto date = parse_date(text);
  require(!date || parse_date(to_string(*date)) == date);
}

/// The year and the month that a match reports do fit the path.
void try_pattern(std::string_view pattern, std::string_view path) {
  const auto match = match_path(pattern, path);
  if (!match) return;
  require(!match->month || (*match->month >= 1 && *match->month <= 12));
  const std::string filled =
      fill_pattern(std::string(pattern), match->year.value_or(0), match->month);
  require(match_path(filled, path).has_value());
}

void try_units(std::string_view text) {
  const auto water = parse_water_unit(text);
  require(!water || (water->millimetres > 0 && std::isfinite(water->millimetres)));
  // A unit that a refusal advises can be read back.
  if (water && water->per != WaterUnit::Per::step && water->millimetres > 1e-11 &&
      water->millimetres < 1e11) {
    const auto again = parse_water_unit(to_string(*water));
    require(again && again->per == water->per &&
            std::abs(again->millimetres / water->millimetres - 1) < 1e-6);
  }
  const auto temperature = to_celsius(text);
  require(!temperature ||
          (std::isfinite(temperature->scale) && std::isfinite(temperature->offset)));
  const auto people = parse_people_unit(text);
  require(!people || people->scale >= 1);
}

}  // namespace
}  // namespace aedescast::ingest

// UDUNITS's lexer loses a word when it meets a syntax error.
// NOLINTNEXTLINE(readability-identifier-naming): the sanitizer fixes the name.
extern "C" const char* __lsan_default_suppressions() { return "leak:utlex"; }

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer fixes the name.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace aedescast::ingest;
  const std::string_view input(reinterpret_cast<const char*>(data), size);
  const std::string_view text = input.substr(0, input.find('\n'));
  const std::string second(input.substr(std::min(size, text.size() + 1)));
  try_time_units(text, std::strtod(second.c_str(), nullptr));
  try_date(text);
  try_pattern(text, second);
  try_units(text);
  parse_history(input);
  parse_cell_methods(text);
  return 0;
}
