#include "ingest/settings/settings.h"

namespace aedescast::ingest {

void describe(SettingsTable& table, SiteInput& site) {
  table.path("input.site.weather", site.weather,
             "CSV of one place's daily weather, in place of gridded inputs");
  table.number("input.site.latitude", site.latitude, "°N", {-90, 90},
               "Sets the day length and the hemisphere; a site must have it");
  table.number("input.site.longitude", site.longitude, "°E", {-180, 180},
               "Places the site on a map");
  table.number("input.site.density", site.density, "people/km²", {0.01, 1e5},
               "Sets how much breeding water people provide");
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

  describe_temperature_unit(table, "input.site.temperature_units", site.temperature_units,
                            "Unit of the temperatures; auto takes the header's, or else °C");
  table.choice("input.site.precipitation_units", site.precipitation_units,
               {"auto", "mm", "cm", "m", "inches"},
               "Unit of the rain; auto takes the header's, or else mm");
  describe(table, site.format);
}

void describe(SettingsTable& table, CsvFormat& format) {
  table.choice(format.table + ".date_order", format.date_order, {"auto", "dmy", "mdy", "ymd"},
               "Order of day, month and year, where the CSV's dates leave it open");
  describe_decimal_mark(table, format);
}

void describe_temperature_unit(SettingsTable& table, const std::string& key, TemperatureUnit& unit,
                               const std::string& help) {
  table.choice(key, unit, {"auto", "celsius", "fahrenheit", "kelvin"}, help);
}

void describe_decimal_mark(SettingsTable& table, CsvFormat& format) {
  table.choice(format.table + ".decimal_mark", format.decimal_mark, {"auto", "point", "comma"},
               "Decimal mark, where the CSV's numbers leave it open");
}

}  // namespace aedescast::ingest
