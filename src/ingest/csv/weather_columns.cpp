#include "ingest/csv/weather_columns.h"

#include <algorithm>
#include <cmath>
#include <limits>

#include "core/fail.h"

namespace aedescast::ingest {
namespace {

bool is_one_of_units(std::string_view unit, std::initializer_list<std::string_view> spellings) {
  return std::find(spellings.begin(), spellings.end(), unit) != spellings.end();
}

[[noreturn]] void refuse_header_unit(const Csv& csv, std::size_t column, std::string_view setting) {
  fail<InputError>("{}: the unit of '{}' is not one that is known; set {}", csv.file(),
                   csv.header()[column], setting);
}

double millimetres_per_unit(const Csv& csv, std::size_t column, RainUnit chosen,
                            std::string_view setting) {
  const std::string unit = csv.unit(column);
  const auto is = [&](RainUnit kind, std::initializer_list<std::string_view> spellings) {
    return chosen == RainUnit::automatic ? is_one_of_units(unit, spellings) : chosen == kind;
  };
  if (is(RainUnit::millimetres, {"", "mm", "mmd", "mmday", "mmd1", "mmday1", "lm", "kgm2"}))
    return 1;
  if (is(RainUnit::centimetres, {"cm"})) return 10;
  if (is(RainUnit::metres, {"m"})) return 1000;
  if (is(RainUnit::inches, {"in", "inch", "inches"})) return 25.4;
  refuse_header_unit(csv, column, setting);
}

}  // namespace

WeatherColumn read_temperatures(const Csv& csv, std::size_t column, TemperatureUnit unit,
                                std::string_view setting) {
  constexpr double coldest = -90;
  constexpr double hottest = 60;
  unit = temperature_unit_of(csv, column, unit, setting);
  std::vector<double> values = csv.numbers(column);
  for (std::size_t row = 0; row < values.size(); ++row) {
    double& value = values[row];
    if (unit == TemperatureUnit::fahrenheit) value = (value - 32) / 1.8;
    if (unit == TemperatureUnit::kelvin) value -= 273.15;
    if (value < coldest || value > hottest) {
      csv.refuse(
          row, column,
          fmt::format("and {:g} °C is no air temperature; leave a missing value empty, or set {}",
                      value, setting));
    }
  }
  return {column, values};
}

ColumnName mean_temperature_column(std::string setting, std::string chosen) {
  return {"mean temperatures",
          std::move(setting),
          std::move(chosen),
          {"tmean_c",
           "tmean",
           "tavg",
           "temperature_mean",
           "mean_temperature",
           "temp_mean",
           "mean_temp",
           "average_temperature",
           "avg_temp",
           "temp_avg",
           "temperature_2m_mean",
           "temperatura_media",
           "tmed",
           "t2m",
           "tas",
           "tg",
           "temperature",
           "temperatura",
           "temperatur",
           "temp"}};
}

TemperatureUnit temperature_unit_of(const Csv& csv, std::size_t column, TemperatureUnit chosen,
                                    std::string_view setting) {
  if (chosen != TemperatureUnit::automatic) return chosen;
  std::string unit = csv.unit(column);
  for (const std::string_view degrees : {"degrees", "degree", "deg"}) {
    if (unit.starts_with(degrees)) unit.erase(0, degrees.size());
  }
  if (is_one_of_units(unit, {"", "c", "oc", "celsius", "℃"})) return TemperatureUnit::celsius;
  if (is_one_of_units(unit, {"f", "fahrenheit", "℉"})) return TemperatureUnit::fahrenheit;
  if (is_one_of_units(unit, {"k", "kelvin"})) return TemperatureUnit::kelvin;
  refuse_header_unit(csv, column, setting);
}

std::vector<double> read_rain(const Csv& csv, std::size_t column, RainUnit chosen,
                              std::string_view setting) {
  constexpr double wettest_day = 2000;  // the record is 1,825 mm
  constexpr double rounding = 0.01;     // what packing leaves below zero in a reanalysis
  constexpr double station_code = 999.9;
  const double scale = millimetres_per_unit(csv, column, chosen, setting);
  std::vector<double> rain = csv.numbers(column);
  double wettest = 0;
  for (std::size_t row = 0; row < rain.size(); ++row) {
    if (rain[row] == station_code) rain[row] = std::numeric_limits<double>::quiet_NaN();
    if (std::isnan(rain[row])) continue;
    rain[row] *= scale;
    if (rain[row] < -rounding || rain[row] > wettest_day) {
      csv.refuse(row, column,
                 fmt::format("and {:g} mm is no day's rain; leave a missing value empty, or set {}",
                             rain[row], setting));
    }
    rain[row] = std::max(rain[row], 0.0);
    wettest = std::max(wettest, rain[row]);
  }
  // A header that says mm is believed for a dry season, but not for a whole year.
  const std::size_t telling_days = csv.unit(column).empty() ? 30 : 365;
  if (chosen == RainUnit::automatic && scale == 1 && rain.size() >= telling_days && wettest > 0 &&
      wettest < 0.5) {
    fail<InputError>(
        R"({}: '{}' never passes {:g}, which looks like metres; set {} to "m" or "mm")", csv.file(),
        csv.header()[column], wettest, setting);
  }
  return rain;
}

}  // namespace aedescast::ingest
