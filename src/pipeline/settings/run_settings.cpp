#include "core/fail.h"
#include "core/settings/table.h"
#include "core/text.h"
#include "ingest/settings/settings.h"
#include "pipeline/presets.h"
#include "pipeline/settings/model_settings.h"

namespace aedescast::pipeline {
namespace {

void describe_period(SettingsTable& table, RunSettings& run) {
  table.choice("run.preset", run.preset, preset_names(),
               "Named group of settings; any setting that you give yourself overrides it");
  table.year_or_date("run.start", run.start,
                     "First year or day of the run; if unset, the first that the inputs cover");
  table.year_or_date("run.end", run.end,
                     "Last year or day of the run; if unset, the last that the inputs cover");
  table.integer(
      "run.spin_up_years", run.spin_up_years, "years", {0, 1000},
      "Years to simulate before the run without writing them; dengue needs ten or more to settle");
  table.integer("run.spin_up_span", run.spin_up_span, "years", {0, 1000},
                "How many of the run's first years lend their weather to the spin-up, which cycles "
                "through them");
  table.integer("run.spin_up_full_years", run.spin_up_full_years, "years", {1, 1000},
                "How many of the spin-up's last years simulate everything; any years before them "
                "are coarse, which is quicker");
  table.flag("run.continuous", run.continuous,
             "Carry the state from year to year; if false, each year starts from one egg a "
             "hectare, with no spin-up");
  table.path("run.initial_state", run.initial_state,
             "State file of an earlier run, or PModel's initial conditions, to start from in place "
             "of a spin-up");
}

Setting output_variables_setting(std::vector<const Output*>& chosen) {
  std::vector<std::string> names;
  for (const auto& variable : all_outputs()) names.emplace_back(variable.name);
  const auto assign = [&chosen, names](const Assignment& given) {
    chosen.clear();
    for (const Assignment& item : items_of(given)) {
      const std::optional<std::string> name = text_of(item);
      if (!name) return false;
      const Output* variable = find_output(*name);
      if (variable == nullptr) {
        fail<ConfigError>("{}: output.variables has no '{}'; did you mean {}?", given.origin, *name,
                          nearest(*name, names));
      }
      if (std::count(chosen.begin(), chosen.end(), variable) == 0) chosen.push_back(variable);
    }
    return true;
  };
  const auto value = [&chosen] {
    Value::List list;
    for (const Output* output : chosen) list.push_back({std::string(output->name)});
    return std::optional(Value{list});
  };
  return {"output.variables",
          "a list from " + join(names),
          "",
          "Maps to write; those of dengue or of a species are skipped if it is not simulated",
          assign,
          value};
}

void describe_output(SettingsTable& table, OutputSettings& settings) {
  table.path("output.directory", settings.directory, "Folder for the results");
  table.choice("output.frequency", settings.frequency, {"daily", "weekly", "monthly", "yearly"},
               "Time step of the maps, over which infections are summed and the rest averaged");
  table.add(output_variables_setting(settings.variables));
  table.flag("output.establishment", settings.establishment,
             "Write a map each year of whether the climate lets each species stay");
  table.integer("output.compression", settings.compression, "", {0, 9},
                "Level of lossless compression of the maps; 0 is none");
  table.integer("output.significant_bits", settings.significant_bits, "bits", {1, 23},
                "Round the maps to make them smaller: 10 keeps three digits, and 23 keeps all");
}

}  // namespace

void describe(SettingsTable& table, Config& config) {
  describe_period(table, config.run);
  describe(table, config.input);
  describe(table, config.site);
  describe(table, config.synthetic);
  table.number("scenario.warming", config.scenario.warming, "°C", {-20, 20},
               "Warming that is added to every temperature");
  table.number("scenario.rain_factor", config.scenario.rain_factor, "", {0, 10},
               "Factor by which all rain is multiplied");
  describe_mosquitoes(table, config);
  describe_dengue(table, config);
  describe_output(table, config.output);
}

}  // namespace aedescast::pipeline
