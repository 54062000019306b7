#include "ingest/site/columns.h"

#include <algorithm>
#include <cmath>

#include "core/fail.h"
#include "core/statistics.h"
#include "ingest/csv/temperature_column.h"
#include "ingest/csv/weather_names.h"
#include "ingest/input_summary.h"

namespace aedescast::ingest {
namespace {

constexpr std::string_view site_temperature_key = "input.site.temperature_units";
constexpr std::string_view site_rain_key = "input.site.precipitation_units";

/// NOAA's tables state no units, but their columns show which product they are.
SiteInput with_units_of_noaa(const Csv& csv, SiteInput site, Log& log) {
  const auto column = [&](const char* name) { return csv.find({name, "", "", {name}}); };
  const auto set = [&](TemperatureUnit temperature, RainUnit rain, std::string_view reading) {
    if (site.temperature_units == TemperatureUnit::automatic ||
        site.precipitation_units == RainUnit::automatic) {
      log.warn(fmt::format(
          "{}: states no units, but has the columns of {}; to confirm them, set {} and {}",
          csv.file(), reading, site_temperature_key, site_rain_key));
    }
    if (site.temperature_units == TemperatureUnit::automatic) site.temperature_units = temperature;
    if (site.precipitation_units == RainUnit::automatic) site.precipitation_units = rain;
  };
  const auto rain = column("PRCP");
  if (!rain || !column("STATION") || !csv.unit(*rain).empty()) return site;
  if (column("TEMP_ATTRIBUTES"))
    set(TemperatureUnit::fahrenheit, RainUnit::inches, "GSOD, which is in Fahrenheit and inches");
  if (const auto maxima = column("TMAX"); maxima && column("TMAX_ATTRIBUTES")) {
    // GHCN-Daily is in tenths, but can also be ordered in °C or °F, which never pass 135.
    const std::vector<double> values = csv.numbers(*maxima);
    if (std::any_of(values.begin(), values.end(),
                    [](double value) { return value > 135 && value < 600; })) {
      set(TemperatureUnit::tenths, RainUnit::tenths, "GHCN-Daily, which is in tenths");
    }
  }
  return site;
}

void refuse_swapped_extremes(const Csv& csv, const TemperatureColumn& minimum,
                             const TemperatureColumn& maximum) {
  for (std::size_t row = 0; row < csv.size(); ++row) {
    if (minimum.celsius[row] > maximum.celsius[row]) {
      csv.refuse(
          row, minimum.index,
          fmt::format("which is above {}; correct one of them", csv.header()[maximum.index]));
    }
  }
}

/// Values that are too small for mm are ERA5's metres or a climate model's flux, if the name
/// agrees.
void settle_unit_of_daily_rain(const Csv& csv, RainColumn& rain, const RainSum& sum,
                               bool beside_kelvin, Log& log) {
  const bool stated = rain.unit != RainUnit::automatic;
  const std::string& name = csv.key(rain.index).whole;
  SlightRain slight;
  for (const double& value : rain.values) slight.add_day({&value, 1});
  const double wettest = slight.wettest;
  if (!stated && beside_kelvin && (name == "tp" || name.starts_with("totalprecipitation")) &&
      (wettest < 0.5 || sum.values < 0.05 * sum.days)) {
    rain.unit = RainUnit::metres;
  } else if (!stated && is_one_of(name, {"pr", "prate"}) && wettest > 0 && wettest < 0.01) {
    rain.unit = RainUnit::millimetres_per_second;
    log.warn(
        fmt::format("{}: '{}' never passes {:.3g}, so it is read as kg m-2 s-1; set {} to its unit",
                    csv.file(), csv.header()[rain.index], wettest, site_rain_key));
  } else if (!stated || rain.unit == RainUnit::millimetres ||
             rain.unit == RainUnit::millimetres_per_day) {
    // A header that says mm is believed for a dry season, and for a desert.
    const bool is_doubted =
        stated ? sum.days >= 365 && slight.looks_like_metres() : beside_kelvin || sum.days >= 30;
    if (is_doubted && wettest > 0 && wettest < 0.5) {
      fail<InputError>(
          R"({}: '{}' never passes {:g}, which looks like metres or a flux; set {} to "m", "kg m-2 s-1" or "mm")",
          csv.file(), csv.header()[rain.index], wettest, site_rain_key);
    }
  }
}

RainColumn read_site_rain(const Csv& csv, const SiteInput& site,
                          const std::vector<double>& row_days, TemperatureUnit beside, Log& log) {
  const std::size_t column =
      csv.require(rain_column("input.site.precipitation_column", site.precipitation_column));
  RainColumn rain = read_rain(csv, column, site.precipitation_units, site_rain_key);
  if (rain.unit == RainUnit::automatic &&
      (beside == TemperatureUnit::fahrenheit || beside == TemperatureUnit::tenths)) {
    const bool tenths = beside == TemperatureUnit::tenths;
    fail<InputError>(R"({0}: beside {1}, '{2}' may well be in {3}; set {4} to "{3}" or "mm")",
                     csv.file(), tenths ? "tenths of a degree" : "°F", csv.header()[column],
                     tenths ? "tenths" : "inches", site_rain_key);
  }
  const bool by_day = row_days.front() <= 1 && row_days.back() <= 1;
  // A month can have 999 mm, and a day 999 tenths.
  if (row_days.front() < 10 && rain.unit != RainUnit::tenths)
    csv.drop_missing_codes(column, rain.values, {999});
  RainSum sum;
  for (std::size_t row = 0; row < csv.size(); ++row) sum.add(rain.values[row], row_days[row]);
  if (!by_day) {
    settle_rain_unit(csv, rain, sum, site_rain_key, log);
  } else if (site.precipitation_units == RainUnit::automatic) {
    settle_unit_of_daily_rain(csv, rain, sum, beside == TemperatureUnit::kelvin, log);
  }
  for (std::size_t row = 0; row < csv.size(); ++row)
    check_rain(csv, rain, row, row_days[row], site_rain_key);
  return rain;
}

}  // namespace

SiteColumns read_site_columns(const Csv& csv, const SiteInput& given,
                              const std::vector<double>& row_days, bool daily_range, Log& log) {
  const SiteInput site = with_units_of_noaa(csv, given, log);
  const auto temperatures = [&](const ColumnName& name) {
    return read_temperatures(csv, csv.require(name), site.temperature_units, site_temperature_key);
  };
  const ColumnName mean =
      mean_temperature_column("input.site.temperature_column", site.temperature_column);
  const ColumnName minimum = extreme_temperature_column("min", "input.site.temperature_min_column",
                                                        site.temperature_min_column);
  const ColumnName maximum = extreme_temperature_column("max", "input.site.temperature_max_column",
                                                        site.temperature_max_column);
  const bool has_extremes = csv.find(minimum).has_value() && csv.find(maximum).has_value();
  const bool has_mean = csv.find(mean).has_value() || !has_extremes;

  const TemperatureColumn first = temperatures(has_mean ? mean : minimum);
  std::string used = has_mean ? "temperature from " + describe_column(csv, first) + ", " : "";
  SiteColumns columns;
  columns.mean = has_mean ? first.celsius : std::vector(csv.size(), no_value);
  const auto is_gap = [](double value) { return std::isnan(value); };
  const bool has_gaps = std::any_of(columns.mean.begin(), columns.mean.end(), is_gap);
  // Extremes that the run has no use for are not held against the file.
  if (daily_range && !has_extremes && row_days.front() < 1) {
    columns.minimum = columns.maximum = columns.mean;
  } else if (daily_range || (has_extremes && has_gaps)) {
    const TemperatureColumn low = temperatures(minimum);
    const TemperatureColumn high = temperatures(maximum);
    refuse_swapped_extremes(csv, low, high);
    used += fmt::format("extremes from {} and {}, ", csv.names({low.index}),
                        describe_column(csv, high));
    for (std::size_t row = 0; row < csv.size(); ++row) {
      if (is_gap(columns.mean[row])) columns.mean[row] = (low.celsius[row] + high.celsius[row]) / 2;
    }
    if (has_gaps)
      log.note(csv.file() +
               ": where there is no mean temperature, it is the midpoint of the extremes");
    if (daily_range)
      std::tie(columns.minimum, columns.maximum) = std::pair(low.celsius, high.celsius);
  }
  columns.rain = read_site_rain(csv, site, row_days, first.unit, log);
  log.note(fmt::format("{}: {}rain from {}", csv.file(), used, describe_column(csv, columns.rain)));
  return columns;
}

}  // namespace aedescast::ingest
