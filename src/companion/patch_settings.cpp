#include "companion/settings.h"
#include "core/fail.h"
#include "ingest/settings/settings.h"

namespace aedescast::companion {
namespace {

/// A list of numbers whose error names the entry at fault, since it may have hundreds.
void describe_per_patch(SettingsTable& table, const PatchParameter& parameter,
                        std::vector<double>& field) {
  SettingsTable plain;
  plain.numbers("patches." + parameter.name, field, parameter.unit, parameter.range,
                parameter.help);
  Setting setting = plain.settings().front();
  setting.assign = [&parameter, store = setting.assign](const Assignment& given) {
    const std::vector<Assignment> items = items_of(given);
    for (std::size_t index = 0; items.size() > 1 && index < items.size(); ++index) {
      if (store(items[index])) continue;
      fail<ConfigError>("{}: entry {} of {} is {}; give a number from {:g} to {:g}", given.origin,
                        index + 1, given.key, to_toml(items[index].value), parameter.range.low,
                        parameter.range.high);
    }
    return !items.empty() && store(given);
  };
  table.add(setting);
}

bool assign_matrix(const Assignment& given, MatrixSetting& matrix) {
  matrix = {};
  const auto* rows = given.value.as<Value::List>();
  if (rows == nullptr) {
    const auto path = path_of(given);
    matrix.file = path.value_or("");
    return path.has_value();
  }
  for (const Value& row : *rows) {
    const auto* entries = row.as<Value::List>();
    if (entries == nullptr) return false;
    std::vector<double>& numbers = matrix.rows.emplace_back();
    for (const Value& entry : *entries) {
      const auto number = entry.number();
      if (!number) {
        fail<ConfigError>("{}: {}: row {}, column {} is {}; give a number", given.origin, given.key,
                          matrix.rows.size(), numbers.size() + 1, to_toml(entry));
      }
      numbers.push_back(*number);
    }
  }
  return !rows->empty();
}

std::optional<Value> matrix_value(const MatrixSetting& matrix) {
  if (!matrix.file.empty()) return Value{matrix.file.string()};
  if (matrix.rows.empty()) return std::nullopt;
  Value::List rows;
  for (const std::vector<double>& row : matrix.rows) {
    Value::List entries;
    for (const double entry : row) entries.emplace_back().data = entry;
    rows.emplace_back().data = std::move(entries);
  }
  return Value{rows};
}

void describe_matrix(SettingsTable& table, std::string key, MatrixSetting& matrix,
                     std::string help) {
  table.add({std::move(key), "a list of rows, or the path of a CSV", "", std::move(help),
             [&matrix](const Assignment& given) { return assign_matrix(given, matrix); },
             [&matrix] { return matrix_value(matrix); }});
}

void describe_patches_from_run(SettingsTable& table, PatchSettings& settings) {
  table.path("patches.from", settings.from,
             "Folder of a gridded run, whose people and climate make a patch of each region");
  table.path("patches.regions", settings.regions.path, "Polygons of the regions");
  table.text("patches.name_field", settings.regions.name_field, "Field that names the regions");
  table.text("patches.layer", settings.regions.layer, "Layer that holds the regions");
  table.year_or_date("patches.start", settings.start,
                     "First of the run's days whose climate is averaged");
  table.year_or_date("patches.end", settings.end,
                     "Last of the run's days whose climate is averaged");
  table.number("patches.time_away", settings.movement.time_away, "", {0, 1},
               "Share of their time that people spend outside their region");
  table.number("patches.gravity_exponent", settings.movement.gravity_exponent, "", {0, 10},
               "A region draws visitors in proportion to its population, divided by its distance "
               "raised to this power");
  table.number("patches.flight_km_per_day", settings.movement.flight_km_per_day, "km/day", {0, 10},
               "Net displacement of a mosquito, which sets how many cross a region's border");
}

}  // namespace

std::span<const PatchParameter> patch_parameters() {
  using model::Patch;
  static const std::vector<PatchParameter> parameters{
      {"people", &Patch::people, "people", {1e-6, 1e11}, "H: people who live in the patch"},
      {"mosquitoes_per_person",
       &Patch::mosquitoes_per_person,
       "",
       {0, 1e4},
       "m: adult females for each resident, before any move"},
      {"feeding_rate",
       &Patch::feeding_rate,
       "1/day",
       {0, 10},
       "f: blood meals that a mosquito takes each day"},
      {"human_share", &Patch::human_share, "", {0, 1}, "q: share of the meals taken on people"},
      {"mosquito_mortality",
       &Patch::mosquito_mortality,
       "1/day",
       {1e-4, 10},
       "g: death rate of mosquitoes"},
      {"emigration",
       &Patch::emigration,
       "1/day",
       {0, 10},
       "σ: rate at which mosquitoes leave the patch"},
      {"incubation_days",
       &Patch::incubation_days,
       "days",
       {0, 365},
       "τ: time from a mosquito's infection until it is infectious"},
      {"recovery_rate",
       &Patch::recovery_rate,
       "1/day",
       {1e-5, 10},
       "r: rate at which residents recover and are susceptible again"},
      {"chance_to_human",
       &Patch::chance_to_human,
       "",
       {0, 1},
       "b: chance that an infectious bite infects a resident"},
      {"chance_to_mosquito",
       &Patch::chance_to_mosquito,
       "",
       {0, 1},
       "c: chance that a bite on an infected resident infects the mosquito"},
      {"initial_prevalence",
       &Patch::initial_prevalence,
       "",
       {0, 1},
       "Share of the residents infected at the start"}};
  return parameters;
}

std::vector<std::string> keys_of_regional_patches() {
  PatchSettings settings;
  SettingsTable table;
  describe_patches_from_run(table, settings);
  std::vector<std::string> keys;
  for (const Setting& setting : table.settings()) keys.push_back(setting.key);
  return keys;
}

PatchSettings::PatchSettings() {
  for (const PatchParameter& parameter : patch_parameters()) {
    parameters.push_back({model::Patch{}.*parameter.field});
  }
}

void describe(SettingsTable& table, PatchSettings& settings) {
  table.choice("patches.form", settings.form, {"counts", "proportions"},
               "Whether mosquitoes are followed as numbers, which suits any patches, or as shares");
  table.number("patches.days", settings.days, "days", {1e-3, 36'525}, "Length of the time series");
  table.number("patches.step_days", settings.step_days, "days", {1e-3, 36'525},
               "Time between rows of the time series; it does not affect the accuracy");
  table.texts("patches.names", settings.names,
              "Names of the patches; every other list follows their order");
  for (std::size_t index = 0; index < settings.parameters.size(); ++index) {
    describe_per_patch(table, patch_parameters()[index], settings.parameters[index]);
  }
  table.path("patches.table", settings.table,
             "CSV with a row for each patch, which holds its name and any of the parameters above, "
             "headed by their keys");
  describe_matrix(table, "patches.mosquito_movement", settings.mosquito_movement,
                  "K: column j says where mosquitoes that leave patch j arrive");
  describe_matrix(
      table, "patches.time_spent", settings.time_spent,
      "Ψ: column j says where residents of patch j spend their time; if unset, they stay at home");
  ingest::describe_undated_format(table, settings.format);
  describe_patches_from_run(table, settings);
}

}  // namespace aedescast::companion
