#include "core/fail.h"
#include "core/text.h"
#include "pipeline/settings/catalogue.h"
#include "pipeline/settings/model_settings.h"
#include "pipeline/settings/site_settings.h"

namespace aedescast::pipeline {
namespace {

void describe_period(SettingsTable& table, RunSettings& run) {
  table.year_or_date("run.start", run.start, "First year or day; unset, the first of the inputs");
  table.year_or_date("run.end", run.end, "Last year or day; unset, the last of the inputs");
  table.integer("run.spin_up_years", run.spin_up_years, "years", {0, 1000},
                "Repeats of the first year before the run, which are not written");
  table.flag("run.continuous", run.continuous,
             "Carry the state from year to year; false starts each year cold, with no spin-up");
  table.path("run.initial_state", run.initial_state,
             "A state file, or PModel's initial conditions, in place of a spin-up");
}

void describe_variable_input(SettingsTable& table, const std::string& name,
                             ingest::VariableInput& input, const std::string& path_help) {
  const std::string prefix = "input." + name;
  table.paths(prefix + ".path", input.paths, path_help);
  table.text(prefix + ".variable", input.variable, "Its name in the files, where several fit");
  table.text(prefix + ".units", input.units, "Its unit, in place of what the files say");
}

void describe_file_inputs(SettingsTable& table, ingest::FileInputs& input) {
  table.box("input.region", input.region, "Run only the cells whose centres lie in this box");
  table.integer("input.max_gap_days", input.max_gap_days, "days", {0, 366},
                "The longest gap in the weather that is filled");
  describe_variable_input(table, "temperature", input.temperature,
                          "Files of temperature, with {year}, {month} or * where they differ; "
                          "unset, t2m_{year}.nc");
  describe_variable_input(table, "temperature_min", input.temperature_min, "Files of daily minima");
  describe_variable_input(table, "temperature_max", input.temperature_max, "Files of daily maxima");
  describe_variable_input(
      table, "precipitation", input.precipitation,
      "Files of rain, which may be those of the temperature; unset, tp_{year}.nc");
  table.choice("input.precipitation.accumulation", input.accumulation,
               {"auto", "since_midnight", "per_step", "daily", "daily_rate"},
               "What one value of rain stands for");
  describe_variable_input(table, "population", input.population.file,
                          "NetCDF or GeoTIFF of people; unset, pop_{year}.nc");
  table.number("input.population.density", input.population.density, "people/km²", {0, 1e5},
               "The same density everywhere, in place of a file");
  table.choice("input.population.kind", input.population.kind, {"auto", "count", "density"},
               "Whether the file holds people in each cell or in each km²");
  table.number("input.population.coast_km", input.population.coast_km, "km", {0, 1000},
               "How far people in cells without weather are moved to reach land");
}

Setting output_variables_setting(std::vector<output::Variable>& chosen) {
  std::vector<std::string> names;
  for (const auto& variable : output::all_variables()) names.emplace_back(variable.name);
  const auto assign = [&chosen, names](const Assignment& given) {
    chosen.clear();
    for (const Assignment& item : items_of(given)) {
      const std::optional<std::string> name = text_of(item);
      if (!name) return false;
      const auto variable = output::find_variable(*name);
      if (!variable) {
        fail<ConfigError>("{}: output.variables has no '{}'; did you mean {}?", given.origin, *name,
                          nearest(*name, names));
      }
      if (std::count(chosen.begin(), chosen.end(), *variable) == 0) chosen.push_back(*variable);
    }
    return true;
  };
  const auto value = [&chosen] {
    Value::List list;
    for (const output::Variable variable : chosen)
      list.push_back({std::string(info(variable).name)});
    return std::optional(Value{list});
  };
  return {"output.variables",
          "a list from " + join(names),
          "",
          "The maps to write; those of dengue drop out where it is off",
          assign,
          value};
}

void describe_output(SettingsTable& table, OutputSettings& settings) {
  table.path("output.directory", settings.directory, "Folder for the results");
  table.choice("output.frequency", settings.frequency, {"daily", "weekly", "monthly", "yearly"},
               "Time step of the maps, over which infections are summed and the rest averaged");
  table.add(output_variables_setting(settings.variables));
  table.integer("output.compression", settings.compression, "", {0, 9},
                "Deflate level of the maps; 0 is none");
  table.integer("output.significant_bits", settings.significant_bits, "bits", {1, 23},
                "Round the maps to make them smaller: 10 keeps three digits, and 23 keeps all");
}

}  // namespace

void describe(SettingsTable& table, Config& config) {
  describe_period(table, config.run);
  describe_file_inputs(table, config.input);
  describe(table, config.site);
  describe_synthetic(table, config.synthetic);
  table.number("scenario.warming", config.scenario.warming, "°C", {-20, 20},
               "Added to every temperature");
  table.number("scenario.rain_factor", config.scenario.rain_factor, "", {0, 10},
               "Multiplies all rain");
  describe_mosquitoes(table, config);
  describe_dengue(table, config);
  describe_output(table, config.output);
}

void include_run_settings(Catalogue& catalogue) { catalogue.include<Config>(); }

}  // namespace aedescast::pipeline
