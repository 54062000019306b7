#include "ingest/csv/counts/count_names.h"

#include <array>

#include "ingest/csv/time/time_columns.h"
#include "ingest/csv/weather_names.h"

namespace aedescast::ingest {

ColumnName counts_name(const ObservationFile& file) {
  const std::array<std::vector<std::string>, 3> own_names{
      {{"cases", "disease cases", "total cases", "dengue cases", "dengue total", "casos", "cas",
        "case count", "cases count", "ncases", "kasus", "casi", "fälle", "new cases"},
       {"eggs", "mean eggs", "egg count", "huevos", "ovos", "uova"},
       {"adults", "females", "adult females", "mosquitoes", "catch"}}};
  std::vector<std::string> names = own_names.at(static_cast<std::size_t>(file.kind));
  names.insert(names.end(), {"value", "count", "observed"});
  return {std::string(name_of(file.kind)), "observations.value_column", file.value_column, names};
}

ColumnName starts_name(const ObservationFile& file) {
  return date_column("observations.date_column", file.date_column);
}

ColumnName ends_name(const ObservationFile& file) {
  return end_column("observations.end_column", file.end_column);
}

std::optional<std::size_t> find_counts(const Csv& csv, const ObservationFile& file) {
  ColumnName name = counts_name(file);
  if (file.kind == Observed::cases)
    name.usual.insert(name.usual.begin(), {"new cases", "casos nuevos", "casos novos"});
  const auto is_count = [&](std::size_t column) {
    return !csv.key(column).names_running_total() && !csv.key(column).has_word({"per", "rate"});
  };
  const auto column = csv.find(name, is_count);
  return column ? column : csv.find(name);
}

CovariateColumns::CovariateColumns(const Csv& csv, const ObservationFile& file)
    : temperature(csv.find(
          mean_temperature_column("observations.temperature_column", file.temperature_column))),
      rain(csv.find(rain_column("observations.precipitation_column", file.precipitation_column))),
      population(csv.find({"population",
                           "observations.population_column",
                           file.population_column,
                           {"population", "pop", "población", "população", "people", "inhabitants",
                            "habitantes"}})),
      latitude(csv.find({"latitudes", "", "", {"latitude", "lat", "latitud"}})) {
  if (temperature) return;
  // A bare "min" and "max" are more likely the bounds of the counts.
  const auto is_named_in_full = [&](std::size_t column) {
    return !is_one_of(csv.key(column).stem, {"min", "max", "minimum", "maximum"});
  };
  const auto low = csv.find(extreme_temperature_column("min", "", ""), is_named_in_full);
  const auto high = csv.find(extreme_temperature_column("max", "", ""), is_named_in_full);
  if (low && high) std::tie(minimum, maximum) = std::pair(low, high);
}

bool CovariateColumns::includes(std::size_t column) const {
  return column == temperature || column == minimum || column == maximum || column == rain ||
         column == population || column == latitude;
}

}  // namespace aedescast::ingest
