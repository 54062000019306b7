#include "ingest/settings/settings.h"

namespace aedescast::ingest {
namespace {

void describe_variable_input(SettingsTable& table, const std::string& name, VariableInput& input,
                             const std::string& path_help) {
  const std::string prefix = "input." + name;
  table.paths(prefix + ".path", input.paths, path_help);
  table.text(prefix + ".variable", input.variable,
             "Name of the variable to read, if the files hold several that fit");
  table.text(prefix + ".units", input.units,
             "Unit of the variable, in place of what the files say");
}

}  // namespace

void describe(SettingsTable& table, FileInputs& input) {
  table.box("input.region", input.region, "Run only the cells whose centres lie in this box");
  table.integer("input.max_gap_days", input.max_gap_days, "days", {0, 366},
                "Longest gap in the weather that is filled; a longer one is an error");
  describe_variable_input(table, "temperature", input.temperature,
                          "Files of temperature, with {year}, {month} or * where their names "
                          "differ; if unset, t2m_{year}.nc");
  describe_variable_input(table, "temperature_min", input.temperature_min,
                          "Files of daily minimum temperatures");
  describe_variable_input(table, "temperature_max", input.temperature_max,
                          "Files of daily maximum temperatures");
  describe_variable_input(
      table, "precipitation", input.precipitation,
      "Files of rain, which may be the same as those of temperature; if unset, tp_{year}.nc");
  table.choice(
      "input.precipitation.accumulation", input.accumulation,
      {"auto", "since_midnight", "per_step", "daily", "daily_rate", "since_start"},
      "Period over which each value of rain was added up; auto works it out from the files");
  describe_variable_input(table, "population", input.population.file,
                          "NetCDF or GeoTIFF map of population; if unset, pop_{year}.nc");
  table.number("input.population.density", input.population.density, "people/km²", {0, 1e5},
               "Density of people in every cell, in place of a file");
  table.choice("input.population.kind", input.population.kind, {"auto", "count", "density"},
               "Whether the file holds people in each cell or in each km²");
  table.number("input.population.coast_km", input.population.coast_km, "km", {0, 1000},
               "Farthest that people in a cell without weather are moved to reach a land cell");
}

}  // namespace aedescast::ingest
