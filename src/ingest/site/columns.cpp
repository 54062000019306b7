#include "ingest/site/columns.h"

#include <algorithm>
#include <cmath>
#include <limits>

#include "core/fail.h"
#include "ingest/csv/weather_columns.h"

namespace aedescast::ingest {
namespace {

constexpr std::string_view site_temperature_key = "input.site.temperature_units";
constexpr std::string_view site_rain_key = "input.site.precipitation_units";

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
  columns.rain = read_rain(csv, rain, site.precipitation_units, site_rain_key);
  log.note(fmt::format(
      "{}: temperature from '{}'{}, rain from '{}'", csv.file(), csv.header()[warmth],
      has_mean ? "" : " and '" + csv.header()[csv.require(maximum)] + "'", csv.header()[rain]));
  return columns;
}

}  // namespace aedescast::ingest
