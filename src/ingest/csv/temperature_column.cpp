#include "ingest/csv/temperature_column.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "core/fail.h"

namespace aedescast::ingest {
namespace {

TemperatureUnit stated_temperature_unit(const Csv& csv, std::size_t column,
                                        std::string_view setting) {
  std::string unit = csv.unit(column);
  if (unit.empty()) return TemperatureUnit::automatic;
  for (const std::string_view degrees : {"degrees", "degree", "deg"}) {
    if (const std::size_t at = unit.find(degrees); at != std::string::npos)
      unit.erase(at, degrees.size());
  }
  if (is_one_of(unit, {"", "c", "oc", "celsius", "℃"})) return TemperatureUnit::celsius;
  if (is_one_of(unit, {"f", "fahrenheit", "℉"})) return TemperatureUnit::fahrenheit;
  if (is_one_of(unit, {"k", "kelvin"})) return TemperatureUnit::kelvin;
  if (is_one_of(unit, {"01c", "tenthsc", "tenthsofc", "tenths"})) return TemperatureUnit::tenths;
  fail<InputError>("{}: the unit of '{}' is not one that is known; set {}", csv.file(),
                   csv.header()[column], setting);
}

/// Whole numbers of the same size may be tenths of a degree: 286 is 13 °C or 28.6 °C.
bool look_like_kelvin(const std::vector<double>& values) {
  return std::none_of(values.begin(), values.end(), [](double value) { return value < 180; }) &&
         std::any_of(values.begin(), values.end(),
                     [](double value) { return value > std::floor(value); });
}

double in_celsius(double value, TemperatureUnit unit) {
  if (unit == TemperatureUnit::fahrenheit) return (value - 32) / 1.8;
  if (unit == TemperatureUnit::kelvin) return value - 273.15;
  return unit == TemperatureUnit::tenths ? value / 10 : value;
}

}  // namespace

TemperatureColumn read_temperatures(const Csv& csv, std::size_t column, TemperatureUnit unit,
                                    std::string_view setting) {
  constexpr double coldest = -90;
  constexpr double hottest = 60;
  if (unit == TemperatureUnit::automatic) unit = stated_temperature_unit(csv, column, setting);
  std::vector<double> values = csv.numbers(column);
  std::vector<double> codes{999, 999.9, 8888, 9999, 9999.9, 32766, 99999};
  if (unit == TemperatureUnit::automatic || unit == TemperatureUnit::celsius)
    codes.insert(codes.end(), {99.9, 99.99});
  csv.drop_missing_codes(column, values, codes);
  if (unit == TemperatureUnit::automatic)
    unit = look_like_kelvin(values) ? TemperatureUnit::kelvin : TemperatureUnit::celsius;
  for (std::size_t row = 0; row < values.size(); ++row) {
    values[row] = in_celsius(values[row], unit);
    if (values[row] < coldest || values[row] > hottest) {
      csv.refuse(
          row, column,
          fmt::format(
              R"(and {:g} °C is no air temperature; leave a missing value empty, or set {} to its unit: "celsius", "fahrenheit", "kelvin" or "tenths")",
              values[row], setting));
    }
  }
  return {column, unit, std::move(values)};
}

std::string describe_column(const Csv& csv, const TemperatureColumn& column) {
  constexpr std::array names{"°C", "°C", "°F", "kelvin", "tenths of a °C"};
  return fmt::format("{} in {}", csv.names({column.index}),
                     names.at(static_cast<std::size_t>(column.unit)));
}

}  // namespace aedescast::ingest
