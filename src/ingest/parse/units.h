#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace aedescast::ingest {

/// A linear change of unit.
struct Conversion {
  double scale = 1;
  double offset = 0;

  double operator()(double value) const { return value * scale + offset; }
  /// This conversion and then another.
  Conversion then(Conversion next) const { return {scale * next.scale, next(offset)}; }
};

/// To °C. Empty if the text is no unit of temperature.
std::optional<Conversion> to_celsius(std::string_view unit);

struct WaterUnit {
  enum class Per { step, day, month };  ///< `step`: an amount, with no time in its unit
  double millimetres = 1;
  Per per = Per::step;
};

/// Reads a depth of water, a mass of it over an area, or either in a span of time: "mm/3h".
std::optional<WaterUnit> parse_water_unit(std::string_view unit);

/// A spelling of a unit for a day or a month that `parse_water_unit` reads: "m/h", "24 mm/month".
std::string to_string(WaterUnit unit);

struct PeopleUnit {
  bool is_density = false;
  double scale = 1;  ///< to people, or to people/km²
};

/// Reads "people", "thousands", "km-2", "Persons per square kilometer" and the like.
std::optional<PeopleUnit> parse_people_unit(std::string_view unit);

}  // namespace aedescast::ingest
