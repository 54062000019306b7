#include "library/listings.h"

#include <fmt/format.h>

#include <array>

#include "library/catalogue.h"
#include "pipeline/presets.h"

namespace aedescast::library {
namespace {

struct StartingLine {
  const char* key;
  const char* example = nullptr;  ///< for a setting that has no default
  bool commented_out = false;
};

constexpr auto starting_lines = std::to_array<StartingLine>({
    {"run.preset", R"("two-vectors")"},
    {"run.start", "2022", true},
    {"run.end", "2024", true},
    {"run.spin_up_years"},
    {"run.continuous"},
    {"run.initial_state", R"("earlier/state_2021.nc")", true},
    {"input.region", "[74.8, 8.2, 77.5, 12.8]", true},
    {"input.max_gap_days"},
    {"input.temperature.path", R"("t2m_{year}.nc")"},
    {"input.precipitation.path", R"("tp_{year}.nc")"},
    {"input.precipitation.accumulation"},
    {"input.population.path", R"("pop_{year}.nc")"},
    {"input.population.density", "800", true},
    {"input.population.kind"},
    {"scenario.warming"},
    {"scenario.rain_factor"},
    {"mosquito.species"},
    {"mosquito.presence"},
    {"mosquito.hemisphere"},
    {"mosquito.diurnal"},
    {"dengue.enabled"},
    {"dengue.suitability"},
    {"dengue.mosquitoes_per_person"},
    {"dengue.immunity_years"},
    {"dengue.imports_per_person_year"},
    {"dengue.start"},
    {"mobility.diffusion"},
    {"mobility.dispersal_rate"},
    {"mobility.dispersal_scale"},
    {"vaccination.doses_per_year"},
    {"vaccination.strategy"},
    {"output.directory"},
    {"output.frequency"},
    {"output.variables"},
});

std::string table_of_key(const std::string& key) { return key.substr(0, key.rfind('.')); }
std::string name_in_table(const std::string& key) { return key.substr(key.rfind('.') + 1); }

std::string as_comment(std::string text) {
  constexpr std::size_t width = 98;
  std::string comment;
  while (text.size() > width) {
    const std::size_t space = text.rfind(' ', width);
    comment += "# " + text.substr(0, space) + '\n';
    text.erase(0, space + 1);
  }
  return comment + "# " + text + '\n';
}

std::string as_markdown_cell(const std::string& text) {
  std::string cell;
  for (const char letter : text) {
    if (letter == '|' || letter == '*' || letter == '<') cell += '\\';
    cell += letter;
  }
  return cell;
}

std::string reference_row(const Setting& setting) {
  const std::optional<Value> value = setting.value();
  return fmt::format("| `{}` | {} | {} | {} | {} |\n", name_in_table(setting.key),
                     value ? "`" + to_toml(*value) + "`" : "", setting.unit,
                     as_markdown_cell(setting.help), as_markdown_cell(setting.expects));
}

}  // namespace

std::string starting_configuration() {
  const Catalogue catalogue;
  // What the preset sets is shown with its value, but left to it.
  const Document preset = pipeline::preset_document(pipeline::Preset::two_vectors, ".");
  catalogue.table().apply(preset);
  std::string toml =
      "# Run this with 'aedescast run FILE'. Paths are relative to this file, and\n"
      "# 'aedescast manual settings' lists all the other settings.\n";
  std::string table;
  for (const StartingLine& line : starting_lines) {
    const Setting& setting = *catalogue.table().find(line.key);
    if (table != table_of_key(setting.key)) {
      table = table_of_key(setting.key);
      toml += fmt::format("\n[{}]\n", table);
    }
    std::string help = setting.help + (setting.unit.empty() ? "." : " (" + setting.unit + ").");
    if (setting.expects.find(", ") != std::string::npos && !setting.key.ends_with(".path")) {
      help += " Give " + setting.expects + ".";
    }
    const bool commented_out = line.commented_out || preset.find(line.key) != nullptr;
    toml += fmt::format("{}{}{} = {}\n", as_comment(help), commented_out ? "# " : "",
                        name_in_table(setting.key),
                        line.example != nullptr ? line.example : to_toml(setting.value().value()));
  }
  return toml;
}

std::string settings_reference() {
  constexpr const char* header =
      "\n| Key | Default | Unit | Meaning | Takes |\n|---|---|---|---|---|\n";
  std::vector<std::pair<std::string, std::string>> sections;
  const auto section_on = [&](const std::string& table) -> std::string& {
    const auto found = std::find_if(sections.begin(), sections.end(),
                                    [&](const auto& one) { return one.first == table; });
    return (found != sections.end() ? *found : sections.emplace_back(table, "")).second;
  };
  const auto add_row = [&](const std::string& table, const Setting& setting) {
    std::string& body = section_on(table);
    if (body.find(header) == std::string::npos) body += header;
    body += reference_row(setting);
  };
  const Catalogue catalogue;
  for (const Setting& setting : catalogue.table().settings()) {
    if (!setting.takes_any_key && setting.members.empty()) {
      add_row(table_of_key(setting.key), setting);
      continue;
    }
    const std::string table = setting.takes_any_key ? setting.key : "[" + setting.key + "]";
    section_on(table).insert(0, "\n" + as_markdown_cell(setting.help) + ".\n");
    for (const Setting& member : setting.members) add_row(table, member);
  }

  std::string page =
      "# Settings\n\n"
      "This page lists every setting, and `aedescast manual settings` prints it.\n\n"
      "A configuration is a TOML file, and one file may serve several commands. Each heading\n"
      "below is a table in that file. `--set TABLE.KEY=VALUE` overrides the file, as in\n"
      "`--set scenario.warming=2`, and flags such as `--warming` override both. Paths in a file\n"
      "are relative to that file, and paths on the command line to the working folder.\n\n"
      "Most users need only the settings that `aedescast init` prints. [The models](models.md)\n"
      "gives the equations behind the others, in which T is the temperature in °C.\n";
  for (const auto& [table, body] : sections) page += fmt::format("\n## `[{}]`\n{}", table, body);
  return page;
}

}  // namespace aedescast::library
