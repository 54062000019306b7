#include "ingest/site/columns.h"

#include <algorithm>
#include <cmath>
#include <limits>

#include "core/fail.h"

namespace aedescast::ingest {
namespace {

constexpr std::string_view site_temperature_key = "input.site.temperature_units";
constexpr std::string_view site_rain_key = "input.site.precipitation_units";

bool is_one_of_units(std::string_view unit, std::initializer_list<std::string_view> spellings) {
  return std::find(spellings.begin(), spellings.end(), unit) != spellings.end();
}

[[noreturn]] void refuse_header_unit(const Csv& csv, std::size_t column, std::string_view setting) {
  fail<InputError>("{}: the unit of '{}' is not one that is known; set {}", csv.file(),
                   csv.header()[column], setting);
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

double millimetres_per_unit(const Csv& csv, std::size_t column, RainUnit chosen) {
  const std::string unit = csv.unit(column);
  const auto is = [&](RainUnit kind, std::initializer_list<std::string_view> spellings) {
    return chosen == RainUnit::automatic ? is_one_of_units(unit, spellings) : chosen == kind;
  };
  if (is(RainUnit::millimetres, {"", "mm", "mmd", "mmday", "mmd1", "mmday1", "lm", "kgm2"}))
    return 1;
  if (is(RainUnit::centimetres, {"cm"})) return 10;
  if (is(RainUnit::metres, {"m"})) return 1000;
  if (is(RainUnit::inches, {"in", "inch", "inches"})) return 25.4;
  refuse_header_unit(csv, column, site_rain_key);
}

std::vector<double> read_site_rain(const Csv& csv, std::size_t column, RainUnit chosen) {
  constexpr double wettest_day = 2000;  // the record is 1,825 mm
  constexpr double rounding = 0.01;     // what packing leaves below zero in a reanalysis
  constexpr double station_code = 999.9;
  const double scale = millimetres_per_unit(csv, column, chosen);
  std::vector<double> rain = csv.numbers(column);
  double wettest = 0;
  for (std::size_t row = 0; row < rain.size(); ++row) {
    if (rain[row] == station_code) rain[row] = std::numeric_limits<double>::quiet_NaN();
    if (std::isnan(rain[row])) continue;
    rain[row] *= scale;
    if (rain[row] < -rounding || rain[row] > wettest_day) {
      csv.refuse(row, column,
                 fmt::format("and {:g} mm is no day's rain; leave a missing value empty, or set {}",
                             rain[row], site_rain_key));
    }
    rain[row] = std::max(rain[row], 0.0);
    wettest = std::max(wettest, rain[row]);
  }
  if (chosen == RainUnit::automatic && csv.unit(column).empty() && rain.size() >= 30 &&
      wettest > 0 && wettest < 0.5) {
    fail<InputError>(
        R"({}: '{}' never passes {:g}, which looks like metres; set {} to "m" or "mm")", csv.file(),
        csv.header()[column], wettest, site_rain_key);
  }
  return rain;
}

/// `word` is "min" or "max".
ColumnName extreme_column(const std::string& word, const std::string& chosen) {
  const std::string full = word + "imum";
  return {"daily " + word + "ima",
          "input.site.temperature_" + word + "_column",
          chosen,
          {"t" + word + "_c", "t" + word, "temperature_" + word, word + "_temperature",
           full + "_temperature", "temp_" + word, word + "_temp", "tas" + word, "t2m_" + word,
           "temperature_2m_" + word, "temperatura_" + word + "ima", word == "min" ? "tn" : "tx",
           word, full}};
}

ColumnName rain_column(const std::string& chosen) {
  return {"rain",
          "input.site.precipitation_column",
          chosen,
          {"precip_mm",
           "precip",
           "precipitation",
           "prcp",
           "rain",
           "rainfall",
           "precipitation_sum",
           "total_precipitation",
           "rain_sum",
           "prectotcorr",
           "prectot",
           "prec",
           "ppt",
           "tp",
           "pr",
           "rr",
           "precipitación",
           "lluvia",
           "precipitação",
           "chuva",
           "pioggia",
           "pluie",
           "niederschlag"}};
}

void refuse_swapped_extremes(const Csv& csv, const WeatherColumn& minimum,
                             const WeatherColumn& maximum) {
  for (std::size_t row = 0; row < csv.size(); ++row) {
    if (minimum.values[row] > maximum.values[row]) {
      csv.refuse(
          row, minimum.index,
          fmt::format("which is above {}; correct one of them", csv.header()[maximum.index]));
    }
  }
}

}  // namespace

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

SiteColumns read_site_columns(const Csv& csv, const SiteInput& site, bool daily_range, Log& log) {
  const auto temperatures = [&](const ColumnName& name) {
    return read_temperatures(csv, csv.require(name), site.temperature_units, site_temperature_key);
  };
  const ColumnName mean =
      mean_temperature_column("input.site.temperature_column", site.temperature_column);
  const ColumnName minimum = extreme_column("min", site.temperature_min_column);
  const ColumnName maximum = extreme_column("max", site.temperature_max_column);
  const bool has_extremes = csv.find(minimum).has_value() && csv.find(maximum).has_value();
  const bool has_mean = csv.find(mean).has_value() || !has_extremes;

  SiteColumns columns;
  columns.mean = has_mean ? temperatures(mean).values
                          : std::vector(csv.size(), std::numeric_limits<double>::quiet_NaN());
  const auto is_gap = [](double value) { return std::isnan(value); };
  // Extremes that the run has no use for are not held against the file.
  if (daily_range ||
      (has_extremes && std::any_of(columns.mean.begin(), columns.mean.end(), is_gap))) {
    const WeatherColumn low = temperatures(minimum);
    const WeatherColumn high = temperatures(maximum);
    refuse_swapped_extremes(csv, low, high);
    for (std::size_t row = 0; row < csv.size(); ++row) {
      if (!is_gap(columns.mean[row])) continue;
      columns.mean[row] = (low.values[row] + high.values[row]) / 2;
      if (is_gap(columns.mean[row])) continue;
      log.note(csv.file() +
               ": where there is no mean temperature, it is the midpoint of the extremes");
    }
    if (daily_range)
      std::tie(columns.minimum, columns.maximum) = std::pair(low.values, high.values);
  }

  const std::size_t warmth = csv.require(has_mean ? mean : minimum);
  const std::size_t rain = csv.require(rain_column(site.precipitation_column));
  if (site.precipitation_units == RainUnit::automatic && csv.unit(rain).empty() &&
      temperature_unit_of(csv, warmth, site.temperature_units, site_temperature_key) ==
          TemperatureUnit::fahrenheit) {
    fail<InputError>(R"({}: beside °F, '{}' may well be in inches; set {} to "inches" or "mm")",
                     csv.file(), csv.header()[rain], site_rain_key);
  }
  columns.rain = read_site_rain(csv, rain, site.precipitation_units);
  log.note(fmt::format(
      "{}: temperature from '{}'{}, rain from '{}'", csv.file(), csv.header()[warmth],
      has_mean ? "" : " and '" + csv.header()[csv.require(maximum)] + "'", csv.header()[rain]));
  return columns;
}

}  // namespace aedescast::ingest
