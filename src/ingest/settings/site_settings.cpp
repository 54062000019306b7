#include "ingest/settings/settings.h"

namespace aedescast::ingest {

void describe(SettingsTable& table, SiteInput& site) {
  table.path("input.site.weather", site.weather,
             "Table of one place's weather, in place of gridded inputs");
  table.number("input.site.latitude", site.latitude, "°N", {-90, 90},
               "Latitude of the site, which sets its day length and its seasons; it must be given");
  table.number("input.site.longitude", site.longitude, "°E", {-180, 180},
               "Longitude of the site, which only places it on a map");
  table.number("input.site.density", site.density, "people/km²", {0.01, 1e5},
               "Density of people at the site, which sets how much breeding water they provide");
  table.number("input.site.population", site.population, "people", {1, 1e10},
               "People who live at the site");

  const auto column = [&](const std::string& key, std::string& field, const std::string& what) {
    table.text("input.site." + key, field,
               "Header of the " + what + ", where it is none of the usual ones");
  };
  column("date_column", site.date_column, "dates");
  column("temperature_column", site.temperature_column, "daily mean temperatures");
  column("precipitation_column", site.precipitation_column, "daily rain");
  column("temperature_min_column", site.temperature_min_column, "daily minima");
  column("temperature_max_column", site.temperature_max_column, "daily maxima");

  table.choice("input.site.dated_by", site.dated_by, {"auto", "first_day", "last_day"},
               "Whether a row's time is the start or the end of its week or hour; auto takes the "
               "start, unless the table shows otherwise");
  describe_temperature_unit(
      table, "input.site.temperature_units", site.temperature_units,
      "Unit of the temperatures; auto takes the header's, or else kelvin or °C by their size");
  describe_rain_unit(table, "input.site.precipitation_units", site.precipitation_units,
                     "Unit of the rain; auto takes the header's, or else mm");
  describe(table, site.format);
}

}  // namespace aedescast::ingest
