#include "forecast/calibrate/known_force.h"

#include <cmath>

#include "core/fail.h"
#include "core/statistics.h"
#include "core/text.h"
#include "forecast/observed_zone.h"
#include "ingest/cell_means.h"
#include "ingest/csv/region_values.h"
#include "ingest/settings/settings.h"

namespace aedescast::forecast {
namespace {

constexpr auto force_key = "anchor.force_of_infection";

/// Serosurveys find far less, so more is taken for a percentage.
constexpr double most_force = 1;

Setting force_setting(AnchorSettings& settings) {
  const auto assign = [&settings](const Assignment& given) {
    settings.force = given.typed ? parse_number(*given.typed) : given.value.number();
    settings.force_file = settings.force ? "" : path_of(given).value_or("");
    return settings.force ? *settings.force >= 0 && *settings.force <= most_force
                          : settings.given();
  };
  const auto value = [&settings]() -> std::optional<Value> {
    if (!settings.given()) return std::nullopt;
    return settings.force ? Value{*settings.force} : Value{settings.force_file.string()};
  };
  return {force_key,
          fmt::format("a number from 0 to {:g}, a raster, or a CSV by region", most_force),
          "1/year",
          "Yearly infections for each susceptible person, over all serotypes, that calibrate "
          "should reach",
          assign,
          value};
}

/// A cell that a border cuts takes the value of the region that has most of it.
Field force_by_region(const AnchorSettings& settings, const ingest::RegionSource& polygons,
                      const Land& land, Log& log) {
  if (polygons.path.empty()) {
    fail<ConfigError>("{}: a table by region needs their polygons; add --regions FILE", force_key);
  }
  const std::vector<Region> regions = ingest::read_regions(polygons, log);
  const std::vector<double> values = ingest::read_region_values(
      {settings.force_file,
       {"regions",
        "anchor.region_column",
        settings.region_column,
        {"region", "location", "district", "province", "name", polygons.name_field}},
       {"forces of infection",
        "anchor.value_column",
        settings.value_column,
        {"force_of_infection", "foi", "lambda", "value"}},
       settings.format,
       most_force},
      regions, log);
  Field force = land.field(no_value);
  Field largest_fraction = land.field();
  for (std::size_t i = 0; i < regions.size(); ++i) {
    for (const auto& [cell, fraction] : zone_of(regions[i], land)) {
      if (fraction <= largest_fraction[cell]) continue;
      largest_fraction[cell] = fraction;
      force[cell] = values[i];
    }
  }
  return force;
}

}  // namespace

void describe(SettingsTable& table, AnchorSettings& settings) {
  table.add(force_setting(settings));
  table.text("anchor.region_column", settings.region_column,
             "Header of the regions' names, where it is none of the usual ones");
  table.text("anchor.value_column", settings.value_column,
             "Header of the forces of infection, where it is none of the usual ones");
  ingest::describe_undated_format(table, settings.format);
  table.number("anchor.max_mosquitoes_per_person", settings.max_mosquitoes_per_person, "", {1, 100},
               "Most mosquitoes for each person that a cell is given, even if it needs more");
  table.integer("anchor.max_runs", settings.max_runs, "", {2, 1000},
                "Most runs of the model, each with its spin-up, that anchoring may make");
}

Field known_force_of_infection(const AnchorSettings& settings, const ObservationSettings& place,
                               const Land& land, Log& log) {
  const std::string ending = to_lower(settings.force_file.extension().string());
  if (ending == ".csv" || ending == ".tsv" || ending == ".txt") {
    return force_by_region(settings, place.regions, land, log);
  }
  Field force = settings.force
                    ? land.field(*settings.force)
                    : ingest::read_cell_means(settings.force_file, land, force_key, most_force);
  if (place.regions.path.empty() && place.region.empty() && !place.latitude && !place.longitude) {
    return force;
  }
  Field in_place = land.field(no_value);
  for (const CellFraction& part : observed_zone(place, land, log)) {
    in_place[part.cell] = force[part.cell];
  }
  return in_place;
}

}  // namespace aedescast::forecast
