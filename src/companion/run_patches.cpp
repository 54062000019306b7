#include <cmath>

#include "companion/companion.h"
#include "companion/folder.h"
#include "companion/named_patches.h"
#include "companion/result_names.h"
#include "model/patches/solution.h"
#include "output/gis/geopackage.h"
#include "output/staged_file.h"

namespace aedescast::companion {
namespace {

constexpr double eir_days = 365;

std::string role_of_patch(const model::Patch& patch, const model::PatchState& steady) {
  if (patch.r0_alone() > 1) return "sustains";
  return steady.prevalence > 0 ? "imports" : "free";
}

Table patch_findings(const NamedPatches& named, const model::PatchSolution& solution) {
  Table table{{columns::patch, "people", columns::r0_alone, columns::role, columns::prevalence,
               "infectious_mosquitoes", "eir_per_year", columns::imported_share},
              {}};
  for (std::size_t index = 0; index < named.names.size(); ++index) {
    const model::Patch& patch = named.system.patches[index];
    const model::PatchState& steady = solution.steady_state[index];
    table.rows.push_back({named.names[index], patch.people, patch.r0_alone(),
                          role_of_patch(patch, steady), steady.prevalence,
                          steady.infectious_mosquitoes, eir_days * steady.eir,
                          steady.prevalence > 0 ? steady.imported_share : std::nan("")});
  }
  return table;
}

/// Adds a column for each parameter that the table lacks.
Table with_patch_parameters(Table table, const model::PatchSystem& system) {
  for (const PatchParameter& parameter : patch_parameters()) {
    if (table.find(parameter.name)) continue;
    table.columns.push_back(parameter.name);
    for (std::size_t row = 0; row < table.rows.size(); ++row) {
      table.rows[row].emplace_back(system.patches[row].*parameter.field);
    }
  }
  return table;
}

Table whole_patch_system(const model::PatchSystem& system, const model::PatchSolution& solution) {
  double people = 0;
  double infected = 0;
  for (std::size_t index = 0; index < system.patches.size(); ++index) {
    people += system.patches[index].people;
    infected += system.patches[index].people * solution.steady_state[index].prevalence;
  }
  return {{"patches", "people", columns::r0, columns::prevalence},
          {{static_cast<double>(system.patches.size()), people, solution.r0, infected / people}}};
}

Table patch_series(const std::vector<std::string>& names, const model::PatchSolution& solution) {
  Table table{
      {columns::day, columns::patch, columns::prevalence, "infectious_mosquitoes", "eir_per_year"},
      {}};
  for (std::size_t step = 0; step < solution.days.size(); ++step) {
    for (std::size_t patch = 0; patch < names.size(); ++patch) {
      const model::PatchState& state = solution.course[step][patch];
      table.rows.push_back({solution.days[step], names[patch], state.prevalence,
                            state.infectious_mosquitoes, eir_days * state.eir});
    }
  }
  return table;
}

Table movement_table(const std::vector<std::string>& names, const model::MovementMatrix& shares) {
  Table table{{"to \\ from"}, {}};
  table.columns.insert(table.columns.end(), names.begin(), names.end());
  for (std::size_t to = 0; to < names.size(); ++to) {
    auto& row = table.rows.emplace_back(1, names[to]);
    for (std::size_t from = 0; from < names.size(); ++from) row.emplace_back(shares(to, from));
  }
  return table;
}

void warn_of_inexact_form(const model::PatchSystem& system, Log& log) {
  if (system.form != model::PatchForm::proportions) return;
  const std::vector<model::Patch>& patches = system.patches;
  const auto emigrates = [](const model::Patch& patch) { return patch.emigration > 0; };
  const auto stands_out = [&](const model::Patch& patch) {
    return patch.r0_alone() != patches[0].r0_alone() ||
           patch.initial_prevalence != patches[0].initial_prevalence;
  };
  if (!model::is_balanced(system)) {
    log.warn(
        R"(the proportions form is exact only for patches with the same people and mosquitoes and balanced movement, which these are not; use patches.form = "counts")");
  } else if (std::any_of(patches.begin(), patches.end(), emigrates) &&
             std::any_of(patches.begin(), patches.end(), stands_out)) {
    log.warn(
        R"(the proportions form is not exact where mosquitoes move between unequally infected patches; use patches.form = "counts")");
  }
}

/// The keys whose defaults were not in force, which run.toml must not bring back.
std::vector<std::string> unused_patch_keys(const NamedPatches& named) {
  auto keys = named.regions.empty() ? keys_of_regional_patches() : std::vector<std::string>();
  for (const PatchParameter& parameter : patch_parameters()) {
    if (std::find(named.supplied.begin(), named.supplied.end(), parameter.field) !=
        named.supplied.end()) {
      keys.push_back("patches." + parameter.name);
    }
  }
  return keys;
}

}  // namespace

PatchResults run_patches(const Document& document, bool overwrite, Log& log,
                         const Progress& progress) {
  auto all = read_settings<WithFolder<PatchSettings>>(document);
  auto& [settings, directory] = all;
  if (std::error_code absent; std::filesystem::equivalent(directory, settings.from, absent))
    directory /= "patches";
  std::vector<std::string> names{files::patches, files::system, files::timeseries, "run.toml"};
  if (!settings.from.empty())
    names.insert(names.end(), {"patches.gpkg", "time_spent.csv", "mosquito_movement.csv"});
  const auto lock = claim_companion_folder(directory, names,
                                           {settings.table, settings.time_spent.file,
                                            settings.mosquito_movement.file, settings.regions.path},
                                           overwrite, log);

  const NamedPatches named = assemble_patches(settings, document, log, progress);
  check_series_length(static_cast<double>(named.names.size()) * settings.days / settings.step_days,
                      "patches.step_days");
  warn_of_inexact_form(named.system, log);
  const model::PatchSolution solution =
      model::solve_patches(named.system, settings.days, settings.step_days, progress);

  PatchResults results{directory, solution.r0, patch_findings(named, solution)};
  const Table patches = with_patch_parameters(results.patches, named.system);
  output::write_csv(directory / files::timeseries, patch_series(named.names, solution));
  output::write_csv(directory / files::patches, patches);
  output::write_csv(directory / files::system, whole_patch_system(named.system, solution));
  if (!named.regions.empty()) {
    output::write_geopackage(directory / "patches.gpkg", named.regions, patches);
    output::write_csv(directory / "time_spent.csv",
                      movement_table(named.names, named.system.time_spent));
    output::write_csv(directory / "mosquito_movement.csv",
                      movement_table(named.names, named.system.mosquito_movement));
  } else if (std::filesystem::exists(directory / "patches.gpkg")) {
    log.warn((directory / "patches.gpkg").string() +
             " is left from earlier results and does not match these");
  }
  output::write_file(directory / "run.toml", companion_record(all, unused_patch_keys(named)));
  return results;
}

}  // namespace aedescast::companion
