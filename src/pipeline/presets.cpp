#include "pipeline/presets.h"

#include <fmt/format.h>

#include <array>

#include "core/text.h"

namespace aedescast::pipeline {
namespace {

struct NamedPreset {
  const char* name;
  const char* toml;
};

constexpr auto presets = std::to_array<NamedPreset>({
    {"none", ""},
    {"two-vectors", R"(
      run.spin_up_years = 30
      run.spin_up_span = 10
      run.spin_up_full_years = 5
      mosquito.species = ["albopictus", "aegypti"]
      mosquito.presence = "established"
      dengue.saturation = 0.1
      dengue.mosquitoes_per_person = 1.5
      dengue.human_bite_fraction.albopictus = 0.5
      output.establishment = true
      output.variables = ["adults", "suitability", "prevalence", "infections", "r0",
                          "adults_albopictus", "adults_aegypti"])"},
    {"pmodel", R"(
      run.continuous = false
      input.temperature.path = "ERA5land_global_t2m_daily_0.5_{year}.nc"
      input.precipitation.path = "ERA5land_global_tp_daily_0.5_{year}.nc"
      input.precipitation.accumulation = "daily"
      input.population.path = "pop_dens_{year}_global_0.5.nc"
      input.population.kind = "density"
      mosquito.hemisphere = "north"
      mosquito.reference_area_ha = 62500
      dengue.enabled = false
      output.variables = ["eggs", "ed", "juv", "imm", "adults"])"},
});

}  // namespace

std::vector<std::string> preset_names() {
  std::vector<std::string> names;
  names.reserve(presets.size());
  for (const NamedPreset& preset : presets) names.emplace_back(preset.name);
  return names;
}

Document preset_document(Preset preset, const std::filesystem::path& folder) {
  const auto& [name, toml] = presets.at(static_cast<std::size_t>(preset));
  Document document = parse_document(toml, folder / name);
  for (Assignment& one : document.assignments) one.origin = fmt::format("preset {}", name);
  return document;
}

void note_changes_to_preset(Config config, Log& log) {
  if (config.run.preset == Preset::none) return;
  SettingsTable table;
  describe(table, config);
  std::vector<std::string> changes;
  for (const Assignment& one : preset_document(config.run.preset, ".").assignments) {
    if (is_under(one.key, "input") || is_under(one.key, "output")) continue;
    const auto value = [&] { return to_toml(table.find(one.key)->value().value_or(Value{})); };
    const std::string in_force = value();
    table.apply(one);
    if (value() != in_force) changes.push_back(fmt::format("{} = {}", one.key, in_force));
  }
  if (!changes.empty()) log.note("run.preset: is overridden by " + join(changes));
}

}  // namespace aedescast::pipeline
