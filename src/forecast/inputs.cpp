#include "forecast/inputs.h"

#include <algorithm>
#include <cmath>
#include <limits>

#include "core/fail.h"
#include "core/statistics.h"
#include "forecast/ensemble/ensemble.h"
#include "forecast/observed_zone.h"
#include "forecast/places/table_weather.h"
#include "forecast/result_names.h"
#include "ingest/regions/zoning.h"
#include "pipeline/inputs.h"

namespace aedescast::forecast {
namespace {

/// The days of one end of a run, or `otherwise` where it is not set.
Period days_of_end(const std::optional<YearOrDate>& when, Day otherwise, Calendar calendar) {
  if (when && !when->date) return year_period(when->year, calendar);
  const Day day = when ? to_day(*when->date, calendar) : otherwise;
  return {day, day};
}

/// Reads the table's rows from `start` to the run's end, and takes the places from them.
ingest::Panel read_places(Inputs& inputs, const std::optional<YearOrDate>& start, Calendar calendar,
                          Log& log) {
  const ObservationSettings& wanted = inputs.settings.observations;
  ingest::Panel panel = ingest::read_panel(
      wanted.file, calendar, log,
      {.region = wanted.region, .covariates = !inputs.settings.forecast.table.empty()});
  const Day first = days_of_end(start, std::numeric_limits<Day>::min(), calendar).first;
  const Day last =
      days_of_end(inputs.config.run.end, std::numeric_limits<Day>::max(), calendar).last;
  bool any_count = false;
  for (ingest::PanelPlace& read : panel.places) {
    std::erase_if(read.rows, [&](const ingest::PanelRow& row) {
      return row.days.first < first || row.days.last > last;
    });
    if (read.name == all_locations && panel.places.size() > 1) {
      fail<InputError>(
          "{}: a place is called '{}', as the sum of all places is; remove or rename it",
          inputs.counts_file().string(), read.name);
    }
    Place& place = inputs.places.emplace_back();
    place.name = read.name.empty() ? all_locations : read.name;
    for (const ingest::PanelRow& row : read.rows) {
      if (!std::isnan(row.value)) place.counts.push_back({row.days, row.value});
    }
    any_count = any_count || !place.counts.empty();
  }
  if (!any_count) {
    fail<InputError>("{}: has no count in the years of the run; change run.start or run.end",
                     inputs.counts_file().string());
  }
  inputs.period_labels = std::move(panel.labels);
  return panel;
}

/// Gives each place that lacks one the latitude of its polygon, or else the mean of the others'.
/// Returns whether any was known.
bool find_latitudes(std::span<ingest::PanelPlace> places, std::span<const Region> regions) {
  std::map<std::string, double> by_name;
  for (const Region& region : regions) {
    const Box box = bounds(region);
    by_name[region.name] = (box.south + box.north) / 2;
  }
  std::vector<double> known;
  for (ingest::PanelPlace& place : places) {
    if (!place.latitude && by_name.contains(place.name)) place.latitude = by_name[place.name];
    if (place.latitude) known.push_back(*place.latitude);
  }
  for (ingest::PanelPlace& place : places) {
    if (!place.latitude) place.latitude = known.empty() ? 0 : average_of(known);
  }
  return !known.empty();
}

void read_table(Inputs& inputs, Log& log) {
  constexpr Calendar calendar = Calendar::proleptic_gregorian;
  ingest::Panel panel = read_places(inputs, inputs.config.run.start, calendar, log);
  if (!inputs.settings.observations.regions.path.empty()) {
    const auto source = seeking(inputs.settings.observations.regions, inputs.places);
    inputs.borders = match_borders(ingest::read_regions(source, log), source, inputs.places, log);
  }
  // Of the simulation, only the life cycle applies: the cells are not neighbours.
  pipeline::Config config;
  config.species = inputs.config.species;
  config.mosquito.hemisphere = inputs.config.mosquito.hemisphere;
  config.run.spin_up_years = 0;
  config.epidemic.enabled = false;
  config.output.directory = inputs.config.output.directory;
  for (pipeline::SpeciesSettings& species : config.species) species.presence_raster.clear();
  if (!find_latitudes(panel.places, inputs.borders.regions)) {
    for (pipeline::SpeciesSettings& species : config.species) species.life_cycle.diapause.share = 0;
    log.note(
        "no latitudes, so the modelled mosquitoes have no diapause; outside the tropics, give "
        "--regions or a column of latitudes");
  }
  auto table =
      std::make_unique<TableWeather>(std::move(panel.places), calendar, config.site.density);
  for (std::size_t i = 0; i < inputs.places.size(); ++i) {
    inputs.places[i].zone = {{table->cell_of(i), 1}};
  }
  inputs.config = std::move(config);
  inputs.weather = table->domain().period;
  inputs.table = table.get();
  inputs.source = std::move(table);
}

/// Lays the polygons over the grid, and gives each place the cells of its own.
void read_districts(Inputs& inputs, Log& log) {
  if (inputs.settings.observations.regions.path.empty()) {
    fail<ConfigError>(
        "{}: holds {} places; give their polygons with --regions, choose one with --region, or "
        "use the table's own weather with --table",
        inputs.counts_file().string(), inputs.places.size());
  }
  const auto source = seeking(inputs.settings.observations.regions, inputs.places);
  ingest::Zoning zoning = ingest::read_zoning(source, inputs.source->domain().land, log);
  inputs.borders = match_borders(std::move(zoning.regions), source, inputs.places, log);

  std::map<std::string, Zone> zones;
  for (std::size_t i = 0; i < zoning.zones.size(); ++i) {
    const std::string& name = inputs.borders.regions[i].name;
    inputs.areas.push_back({name, {}, zones[name] = zoning.zones[i]});
  }
  for (Place& place : inputs.places) place.zone = zones[place.name];
}

void read_grid(Inputs& inputs, Log& log) {
  const ObservationSettings& wanted = inputs.settings.observations;
  if (!inputs.config.run.continuous) {
    log.warn("run.continuous = false would empty the forecast on 1 January, and is set aside");
    inputs.config.run.continuous = true;
  }
  // A longer cycle would start the run from weather that its early forecasts must not know.
  inputs.config.run.spin_up_span = std::min(inputs.config.run.spin_up_span, 1);
  inputs.source = pipeline::open_source(inputs.config, log);
  const ingest::Domain& domain = inputs.source->domain();
  inputs.weather = observed_period(inputs.config, *inputs.source, log);
  if (!wanted.file.path.empty()) read_places(inputs, {}, domain.calendar, log);

  inputs.areas = {{all_locations}};
  const bool by_district = inputs.places.empty() && !wanted.regions.path.empty();
  if (inputs.places.size() > 1 || (by_district && wanted.region.empty())) {
    return read_districts(inputs, log);
  }

  if (!wanted.region.empty()) {
    // A site has no polygons, and its region only chooses among the places of a table.
    inputs.areas.front().name = wanted.region;
    if (inputs.places.empty() || !wanted.regions.path.empty()) {
      inputs.areas.front().zone = observed_zone(wanted, domain.land, log);
    }
  }
  if (inputs.places.empty()) return;
  Place& place = inputs.places.front();
  if (place.name == all_locations) place.name = inputs.areas.front().name;
  inputs.observations = locate_counts(place.counts, wanted, inputs.config, domain.land, log);
  place.zone = inputs.observations->zone;
}

}  // namespace

Inputs read_inputs(pipeline::Config config, Settings settings, Log& log) {
  Inputs inputs{std::move(config), std::move(settings)};
  const std::filesystem::path& table = inputs.settings.forecast.table;
  if (table.empty()) {
    read_grid(inputs, log);
  } else {
    inputs.settings.observations.file.path = table;
    read_table(inputs, log);
  }
  return inputs;
}

}  // namespace aedescast::forecast
