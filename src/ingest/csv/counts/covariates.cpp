#include "ingest/csv/counts/covariates.h"

#include <fmt/format.h>

#include "core/text.h"
#include "ingest/csv/counts/count_names.h"
#include "ingest/csv/temperature_column.h"

namespace aedescast::ingest {
namespace {

RainColumn read_rain_of_places(const Csv& csv, std::size_t column,
                               const std::vector<Series>& places, RainUnit unit, Log& log) {
  constexpr std::string_view setting = "observations.precipitation_unit";
  RainColumn rain = read_rain(csv, column, unit, setting);
  // A place with a few wet weeks says less than one with whole years.
  const auto wetness = [](const RainSum& sum) {
    return std::pair(sum.days >= 360, sum.millimetres_a_year(RainUnit::millimetres));
  };
  RainSum wettest;
  for (const Series& rows : places) {
    RainSum sum;
    for (const SeriesRow& row : rows) {
      if (row.row != SeriesRow::absent) sum.add(rain.values[row.row], row.days.days());
    }
    if (wetness(sum) > wetness(wettest)) wettest = sum;
  }
  settle_rain_unit(csv, rain, wettest, setting, log);
  for (const Series& rows : places) {
    for (const SeriesRow& row : rows) {
      if (row.row != SeriesRow::absent) check_rain(csv, rain, row.row, row.days.days(), setting);
    }
  }
  return rain;
}

std::vector<double> column_within(const Csv& csv, std::size_t column, double low, double high) {
  std::vector<double> values = csv.numbers(column);
  for (std::size_t row = 0; row < values.size(); ++row) {
    if (values[row] < low || values[row] > high) {
      csv.refuse(row, column,
                 fmt::format("which is not from {:g} to {}; correct it, or leave it empty", low,
                             with_thousands(high)));
    }
  }
  return values;
}

}  // namespace

Covariates read_covariates(const Csv& csv, const std::vector<Series>& places,
                           const ObservationFile& file, Log& log) {
  const CovariateColumns columns(csv, file);
  const auto temperatures = [&](std::size_t column) {
    return read_temperatures(csv, column, file.temperature_unit, "observations.temperature_unit");
  };
  Covariates covariates;
  std::vector<std::string> used;
  if (columns.temperature) {
    TemperatureColumn mean = temperatures(*columns.temperature);
    used.push_back("temperature from " + describe_column(csv, mean));
    covariates.celsius = std::move(mean.celsius);
  } else if (columns.minimum && columns.maximum) {
    const TemperatureColumn high = temperatures(*columns.maximum);
    used.push_back(fmt::format("temperature midway between {} and {}",
                               csv.names({*columns.minimum}), describe_column(csv, high)));
    covariates.celsius = temperatures(*columns.minimum).celsius;
    for (std::size_t row = 0; row < csv.size(); ++row)
      covariates.celsius[row] = (covariates.celsius[row] + high.celsius[row]) / 2;
  }
  if (columns.rain) {
    covariates.rain = read_rain_of_places(csv, *columns.rain, places, file.precipitation_unit, log);
    used.push_back("rain from " + describe_column(csv, covariates.rain));
  }
  if (columns.population) {
    covariates.population = column_within(csv, *columns.population, 0, 1e10);
    used.push_back("people from " + csv.names({*columns.population}));
  }
  if (columns.latitude) {
    covariates.latitude = column_within(csv, *columns.latitude, -90, 90);
    used.push_back("latitude from " + csv.names({*columns.latitude}));
  }
  if (!used.empty()) log.note(csv.file() + ": " + join(used));
  return covariates;
}

}  // namespace aedescast::ingest
