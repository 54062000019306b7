#include "companion/named_patches.h"

#include "companion/given_matrix.h"
#include "companion/patch_table.h"
#include "core/fail.h"
#include "gdal/geometry.h"
#include "ingest/csv/csv.h"

namespace aedescast::companion {
namespace {

void check_patch_sources(const PatchSettings& settings, const Document& document, Log& log) {
  if (settings.from.empty() != settings.regions.path.empty()) {
    fail<ConfigError>(
        "patches from a gridded run need both its folder and the regions; give --from DIR and "
        "--regions FILE");
  }
  if (!settings.from.empty() && !settings.names.empty()) {
    fail<ConfigError>("patches.names: with --from, the regions name the patches; remove it");
  }
  if (document.find("patches") == nullptr) {
    fail<ConfigError>(
        "there are no patches; give a configuration with a [patches] table, or --from DIR "
        "--regions FILE");
  }
  for (const std::string& key : keys_of_regional_patches()) {
    if (settings.from.empty() && document.find(key) != nullptr)
      log.warn(key + " is not used without --from");
  }
}

/// From the first source that has names, or else numbers up to the length of the longest list.
std::vector<std::string> names_of_patches(const PatchSettings& settings,
                                          const std::optional<ingest::Csv>& table,
                                          const GivenMatrix& time, const GivenMatrix& movement) {
  if (!settings.names.empty()) return settings.names;
  if (table) return patch_names_in(*table);
  if (!time.names().empty()) return time.names();
  if (!movement.names().empty()) return movement.names();
  std::size_t count = std::max(time.size(), movement.size());
  for (const auto& values : settings.parameters) count = std::max(count, values.size());
  std::vector<std::string> names;
  while (names.size() < count) names.push_back(fmt::format("patch {}", names.size() + 1));
  return names;
}

void check_patch_names(const std::vector<std::string>& names) {
  constexpr std::size_t most_patches = 2000;  // the time goes by the cube of their number
  if (names.size() > most_patches) {
    fail<ConfigError>("patches: there are {}, and the most is {}; merge some", names.size(),
                      most_patches);
  }
  for (std::size_t index = 0; index < names.size(); ++index) {
    if (names[index].empty())
      fail<ConfigError>("patches: patch {} has no name; give it one", index + 1);
    if (std::count(names.begin(), names.end(), names[index]) > 1) {
      fail<ConfigError>("patches: '{}' names two patches; rename one", names[index]);
    }
  }
}

void apply_patch_keys(const PatchSettings& settings, const Document& document, NamedPatches& named,
                      Log& log) {
  std::vector<model::Patch>& patches = named.system.patches;
  for (std::size_t index = 0; index < settings.parameters.size(); ++index) {
    const PatchParameter& parameter = patch_parameters()[index];
    const std::vector<double>& values = settings.parameters[index];
    const Assignment* given = document.find("patches." + parameter.name);
    if (given == nullptr) continue;
    if (values.size() != 1 && values.size() != patches.size()) {
      fail<ConfigError>("{}: {} has {} values for {} patches; give one for all, or one for each",
                        given->origin, given->key, values.size(), patches.size());
    }
    for (std::size_t patch = 0; patch < patches.size(); ++patch) {
      patches[patch].*parameter.field = values[patch % values.size()];
    }
    if (std::erase(named.supplied, parameter.field) > 0) {
      log.note(given->key + " replaces the values that the table or the run gives");
    }
  }
}

/// Without a given K, mosquitoes have nowhere to go from an island, or at all without regions.
void check_emigration(NamedPatches& named) {
  for (std::size_t index = 0; index < named.names.size(); ++index) {
    double& emigration = named.system.patches[index].emigration;
    if (emigration == 0 || named.system.mosquito_movement.column_sum(index) > 0) continue;
    if (named.regions.empty()) {
      fail<ConfigError>(
          "patches.emigration is {:g} for {}, but its mosquitoes have nowhere to go; give "
          "patches.mosquito_movement, or make it 0",
          emigration, named.names[index]);
    }
    emigration = 0;
  }
}

}  // namespace

NamedPatches assemble_patches(const PatchSettings& settings, const Document& document, Log& log,
                              const Progress& progress) {
  check_patch_sources(settings, document, log);
  const GivenMatrix time("patches.time_spent", settings.time_spent, settings.format, log);
  const GivenMatrix movement("patches.mosquito_movement", settings.mosquito_movement,
                             settings.format, log);
  std::optional<ingest::Csv> table;
  if (!settings.table.empty())
    table.emplace(settings.table, settings.format, patch_name_column(), log);

  NamedPatches named =
      settings.from.empty() ? NamedPatches{} : patches_from_run(settings, log, progress);
  if (settings.from.empty()) named.names = names_of_patches(settings, table, time, movement);
  check_patch_names(named.names);

  model::PatchSystem& system = named.system;
  system.form = settings.form;
  system.patches.resize(named.names.size());
  if (table) apply_patch_table(*table, named, log);
  apply_patch_keys(settings, document, named, log);

  const auto& regions = named.regions;
  if (time.size() > 0) {
    system.time_spent = time.as_time_spent(named.names);
  } else if (regions.empty()) {
    system.time_spent = model::MovementMatrix::identity(named.names.size());
  } else {
    std::vector<LonLat> centres(regions.size());
    std::transform(regions.begin(), regions.end(), centres.begin(), centroid);
    const auto apart_km = [&](std::size_t a, std::size_t b) {
      return distance_km(centres[a], centres[b]);
    };
    system.time_spent = model::gravity_time_spent(system.patches, apart_km, settings.movement);
  }

  if (movement.size() > 0) {
    system.mosquito_movement = movement.as_mosquito_movement(named.names, system.patches);
  } else {
    system.mosquito_movement =
        regions.empty() ? model::MovementMatrix(named.names.size())
                        : model::exchange_with_neighbours(find_neighbours(regions, progress));
    check_emigration(named);
  }
  return named;
}

}  // namespace aedescast::companion
