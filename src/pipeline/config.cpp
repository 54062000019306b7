#include "pipeline/config.h"

#include <cmath>

#include "core/fail.h"
#include "pipeline/presets.h"

namespace aedescast::pipeline {
namespace {

std::vector<std::string> tables_of(SourceKind kind) {
  if (kind == SourceKind::site) return {"input.site"};
  if (kind == SourceKind::synthetic) return {"synthetic"};
  return {"input.temperature",   "input.temperature_min", "input.temperature_max",
          "input.precipitation", "input.population",      "input.region"};
}

constexpr std::array source_kinds{SourceKind::files, SourceKind::site, SourceKind::synthetic};

SourceKind choose_source(const Document& document) {
  SourceKind chosen = SourceKind::files;
  const Assignment* reason = nullptr;
  for (const SourceKind kind : source_kinds) {
    for (const std::string& table : tables_of(kind)) {
      const Assignment* given = document.find(table);
      if (given == nullptr) continue;
      if (reason != nullptr && kind != chosen) {
        fail<ConfigError>(
            "{} ({}) and {} ({}) belong to different inputs; keep one of gridded files, "
            "[input.site] and [synthetic]",
            reason->key, reason->origin, given->key, given->origin);
      }
      chosen = kind;
      reason = given;
    }
  }
  return chosen;
}

/// A flag's choice between a file and a density overrides the configuration's.
void choose_population(const Document& document, ingest::PopulationInput& population) {
  if (!population.density || population.file.paths.empty()) return;
  const Assignment* path = document.find("input.population.path");
  const Assignment* density = document.find("input.population.density");
  const auto source = [](const Assignment& one) {
    return one.typed ? "" : one.origin.substr(0, one.origin.rfind(':'));
  };
  if (path == nullptr || density == nullptr || source(*path) == source(*density)) {
    fail<ConfigError>("input.population has both a path and a density; keep one");
  }
  if (path > density) {
    population.density.reset();
  } else {
    population.file.paths.clear();
  }
}

void complete_file_inputs(const Document& document, ingest::FileInputs& input) {
  choose_population(document, input.population);
  if (input.temperature_min.paths.empty() != input.temperature_max.paths.empty()) {
    fail<ConfigError>(
        "input.temperature_min and input.temperature_max go together; give both paths");
  }
  const auto by_default = [&](ingest::VariableInput& variable, const char* name) {
    if (variable.paths.empty()) variable.paths = {(document.folder / name).string()};
  };
  if (input.temperature_min.paths.empty()) by_default(input.temperature, "t2m_{year}.nc");
  by_default(input.precipitation, "tp_{year}.nc");
  if (!input.population.density) by_default(input.population.file, "pop_{year}.nc");
}

/// A synthetic world has no ends of its own.
void complete_synthetic_period(RunSettings& run) {
  constexpr int default_year = 2021;
  if (!run.start) run.start = YearOrDate{run.end ? run.end->year : default_year, std::nullopt};
  if (!run.end) run.end = YearOrDate{run.start->year, std::nullopt};
}

void check_period(const RunSettings& run) {
  if (!run.start || !run.end) return;
  const Date first = run.start->date.value_or(Date{run.start->year, 1, 1});
  const Date last = run.end->date.value_or(Date{run.end->year, 12, 31});
  if (last < first) {
    fail<ConfigError>("run.end ({}) is before run.start ({}); swap them", to_string(last),
                      to_string(first));
  }
}

void check_dengue(Config& config) {
  const double steps = std::round(1 / config.dengue.step_days);
  if (std::abs(steps * config.dengue.step_days - 1) > 1e-4) {
    fail<ConfigError>("dengue.step_days = {} does not divide a day; give 1, 0.5, 0.25 or the like",
                      config.dengue.step_days);
  }
  config.dengue.step_days = 1 / steps;
  const model::TwoStage& two_stage = config.suitability.two_stage;
  if (two_stage.optimum <= two_stage.emergence_low ||
      two_stage.optimum >= two_stage.emergence_high) {
    fail<ConfigError>(
        "dengue.two_stage.optimum = {} is outside emergence_low and emergence_high; put it between",
        two_stage.optimum);
  }
  std::size_t number = 0;
  for (const Introduction& entry : config.epidemic.introductions) {
    ++number;
    if (entry.date && entry.latitude.has_value() == entry.longitude.has_value()) continue;
    fail<ConfigError>("dengue.introductions, entry {}: is incomplete; give {}", number,
                      entry.date ? "both a latitude and a longitude, or neither" : "a date");
  }
}

void check_control(const std::vector<ControlAction>& actions) {
  std::size_t number = 0;
  for (const ControlAction& entry : actions) {
    ++number;
    const bool reduces = entry.action == ControlAction::Kind::source_reduction;
    if (entry.capacity_factor.has_value() != reduces || entry.mortality.has_value() == reduces) {
      fail<ConfigError>(
          "control, entry {}: its strength does not fit its action; give source_reduction a "
          "capacity_factor, and larvicide or adulticide a mortality",
          number);
    }
    const ingest::RegionSource& polygons = entry.polygons;
    if (polygons.path.empty() && (!entry.names.empty() || !polygons.name_field.empty() ||
                                  !polygons.layer.empty() || polygons.whole_cells)) {
      fail<ConfigError>(
          "control, entry {}: describes polygons but has none; give their file as polygons",
          number);
    }
    if (entry.start && entry.end && *entry.end < *entry.start) {
      fail<ConfigError>("control, entry {}: ends before it starts; swap the dates", number);
    }
  }
}

}  // namespace

std::vector<SpeciesSettings> default_species() {
  std::vector<SpeciesSettings> all;
  for (const model::Species& one : model::known_species()) all.push_back({one, all.empty()});
  return all;
}

Config read_config(const Document& document) {
  auto config = read_settings<Config>(document);
  Document layered = preset_document(config.run.preset, document.folder);
  layered.assignments.insert(layered.assignments.end(), document.assignments.begin(),
                             document.assignments.end());
  if (config.run.preset != Preset::none) config = read_settings<Config>(layered);
  // The paths in a preset choose no kind of input.
  config.source = choose_source(document);
  if (config.source == SourceKind::files) complete_file_inputs(layered, config.input);
  if (config.source == SourceKind::synthetic) complete_synthetic_period(config.run);
  if (config.source == SourceKind::site && config.site.weather.empty()) {
    fail<ConfigError>("input.site.weather is not set; give the path of the site's CSV");
  }
  check_period(config.run);
  check_dengue(config);
  check_control(config.control);

  if (config.output.directory.empty())
    fail<ConfigError>("output.directory is empty; name a folder");
  config.output.directory = std::filesystem::absolute(config.output.directory);
  std::erase_if(config.output.variables, [&](const Output* output) {
    if (output->species && !config.species[*output->species].simulated) return true;
    return !config.epidemic.enabled && output->file == MapFile::dengue;
  });
  return config;
}

Config vary(Document document, std::span<const Assignment> changes) {
  document.assignments.insert(document.assignments.end(), changes.begin(), changes.end());
  return read_config(document);
}

std::vector<SpeciesSettings> simulated_species(const Config& config) {
  std::vector<SpeciesSettings> simulated;
  for (SpeciesSettings one : config.species) {
    if (!one.simulated) continue;
    one.life_cycle.hemisphere = config.mosquito.hemisphere;
    one.life_cycle.diurnal = config.mosquito.diurnal;
    one.life_cycle.steps_per_day = config.mosquito.steps_per_day;
    if (config.dengue.traits != model::DengueParameters{}.traits) one.traits = config.dengue.traits;
    simulated.push_back(std::move(one));
  }
  return simulated;
}

std::vector<std::string> species_names(const Config& config) {
  std::vector<std::string> names;
  for (const SpeciesSettings& one : simulated_species(config)) names.emplace_back(one.name);
  return names;
}

bool needs_establishment(const Config& config) {
  return config.output.establishment ||
         config.mosquito.presence == MosquitoSettings::Presence::established;
}

std::vector<std::string> unused_tables(const Config& config) {
  std::vector<std::string> unused;
  for (const SourceKind kind : source_kinds) {
    if (kind == config.source) continue;
    for (std::string& table : tables_of(kind)) unused.push_back(std::move(table));
  }
  return unused;
}

std::string to_toml(const Config& config) {
  Config copy = config;
  SettingsTable table;
  describe(table, copy);
  return to_toml(table, unused_tables(config));
}

}  // namespace aedescast::pipeline
