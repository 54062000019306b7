#include "ingest/people/population.h"

#include <algorithm>
#include <cctype>

#include "core/fail.h"
#include "core/sums.h"
#include "core/text.h"
#include "ingest/limits.h"
#include "ingest/parse/path_pattern.h"
#include "ingest/people/raster.h"
#include "ingest/people/regridding.h"

namespace aedescast::ingest {
namespace {

/// The runs of letters and digits in a name, in lower case.
std::vector<std::string> words_in_name(std::string_view name) {
  std::string text = to_lower(name);
  std::replace_if(
      text.begin(), text.end(), [](unsigned char letter) { return std::isalnum(letter) == 0; },
      ' ');
  return split(text, ' ');
}

/// What the names of a variable and of its file say of its kind.
struct NamedKind {
  std::optional<PeopleUnit> density;
  bool is_count = false;
  bool is_like_worldpop = false;  ///< "_pop_", which others use for densities too

  void add(const std::string& name) {
    const std::string words = " " + join(words_in_name(name), " ") + " ";
    const auto has = [&](std::initializer_list<std::string_view> phrases) {
      return std::any_of(phrases.begin(), phrases.end(), [&](std::string_view phrase) {
        return words.find(phrase) != std::string::npos;
      });
    };
    if (has({" pph ", " per ha ", " per hectare "})) {
      density = {true, 100};
    } else if (!density && has({" dens ", "densit", "densidad", "popden", " pd ", "per km",
                                "per sq", "perkm", "persqkm"})) {
      density = {true};
    }
    is_count =
        is_count ||
        has({" count ", " counts ", " ppp ", "popcount", " per pixel ", " per cell "}) ||
        (has({" population "}) && has({" total ", " urban ", " rural "}) && !has({"densit"}));
    is_like_worldpop = is_like_worldpop || to_lower(name).find("_pop_") != std::string::npos;
  }
};

std::string file_name_of(const Origin& origin) {
  return (origin.member.empty() ? origin.path : std::filesystem::path(origin.member))
      .filename()
      .string();
}

NamedKind kind_in_names(const ChosenVariable& chosen) {
  NamedKind kind;
  kind.add(chosen.variable().name);
  kind.add(chosen.variable().long_name);
  kind.add(file_name_of(chosen.origin));
  return kind;
}

/// Whether the cells are so unlike WorldPop's and GHSL's that "_pop_" in a name proves nothing.
bool rests_on_pop_alone(const ChosenVariable& chosen) {
  const VariableHeader& variable = chosen.variable();
  const NamedKind named = kind_in_names(chosen);
  if (named.is_count || named.density || parse_people_unit(variable.units) || !variable.layout)
    return false;
  const double seconds = 3600 * variable.layout->grid.latitude.step;
  return std::abs(seconds - 3) > 0.03 && std::abs(seconds - 30) > 0.3;
}

/// The year in a name such as sle_pop_2025_CN_1km.tif, if there is just one.
std::optional<int> year_in_name(const std::string& name) {
  std::optional<int> year;
  for (std::string word : words_in_name(name)) {
    if (word.starts_with('e')) word.erase(0, 1);  // GHSL writes E2020
    const auto number = word.size() == 4 ? parse_number(word) : std::nullopt;
    if (!number || *number < 1800 || *number > 2200) continue;
    if (year) return std::nullopt;
    year = static_cast<int>(*number);
  }
  return year;
}

}  // namespace

PeopleUnit people_unit_of(const ChosenVariable& chosen, const PopulationInput& input) {
  const VariableHeader& variable = chosen.variable();
  const std::string label = chosen.origin.label();
  const std::string& units = input.file.units.empty() ? variable.units : input.file.units;
  const auto by_unit = parse_people_unit(units);
  const NamedKind named = kind_in_names(chosen);
  std::optional<PeopleUnit> by_name = named.density;
  if (!by_name && (named.is_count || named.is_like_worldpop)) by_name = PeopleUnit{};

  if (input.kind != PopulationKind::automatic) {
    const bool is_density = input.kind == PopulationKind::density;
    const auto known = by_unit ? by_unit : by_name;
    return {is_density, known && known->is_density == is_density ? known->scale : 1};
  }
  if (!by_unit && !units.empty() && units != "1") {
    fail<InputError>(
        "{}: {} is in '{}', which is no known unit of people; set "
        "input.population.units to \"people\" or \"km-2\"",
        label, variable.name, units);
  }
  // Densities are often labelled "people", with the area left unsaid.
  const bool conflicts =
      by_unit && !by_unit->is_density && by_name && by_name->is_density && input.file.units.empty();
  if (conflicts || (!by_unit && (!by_name || (named.density && named.is_count)))) {
    fail<InputError>(
        "{}: its unit and names do not tell whether {} holds people in each cell or "
        "people per km²; set input.population.kind to \"count\" or \"density\"",
        label, variable.name);
  }
  return by_unit ? *by_unit : by_name.value_or(PeopleUnit{});
}

Population::Population(const PopulationInput& input, const Land& land, Log& log)
    : input_(input), land_(&land), log_(&log) {
  if (input.density) {
    people_ = land.area_km2();
    for (double& people : people_) people *= *input.density;
    log.note(fmt::format("population: {:g} people/km² in every land cell", *input.density));
    return;
  }
  if (input.file.paths.empty()) {
    fail<ConfigError>(
        "input.population: is not set; give input.population.path, or "
        "input.population.density in people/km²");
  }
  if (input.file.arrays) {
    add_maps(search_arrays(input.file, Quantity::people), std::nullopt);
    check_years_differ();
    return;
  }
  constexpr std::string_view remedy =
      "give a raster with --population, or people in a km² as input.population.density";
  for (const std::string& pattern : input.file.paths) {
    for (const PathMatch& match : find_paths(pattern, remedy)) {
      const VariableSearch search = search_file(match.path, Quantity::people, input.file.variable);
      if (search.found.empty()) throw InputError(search.complaint);
      for (const ChosenVariable& chosen : search.found) add_maps(chosen, match.year);
    }
  }
  check_years_differ();
}

void Population::add_maps(const ChosenVariable& chosen, std::optional<int> year_in_path) {
  const VariableHeader& variable = chosen.variable();
  check_readable(chosen.origin, variable, limits::population_cells);
  check_overlaps(chosen.origin, variable, land_->grid());
  PopulationMap map{chosen.origin, chosen.index, 0, {}, people_unit_of(chosen, input_)};
  for (; map.step < variable.steps; ++map.step) {
    if (year_in_path && variable.steps == 1) {
      map.year = year_in_path;
    } else if (variable.time) {
      const Day day = day_of(variable.time->moments[map.step]);
      map.year = to_date(day, variable.time->calendar).year;
    } else {
      map.year = year_in_name(file_name_of(chosen.origin));
    }
    maps_.push_back(map);
  }
}

void Population::check_years_differ() {
  std::stable_sort(maps_.begin(), maps_.end(),
                   [](const PopulationMap& a, const PopulationMap& b) { return a.year < b.year; });
  for (std::size_t i = 1; i < maps_.size(); ++i) {
    const PopulationMap& before = maps_[i - 1];
    if (!before.year) {
      fail<InputError>(
          "{}: is one of several population files, and does not say its year; put "
          "{{year}} in input.population.path, or give one file",
          before.origin.label());
    }
    if (before.year != maps_[i].year) continue;
    fail<InputError>(
        "{}: holds people for {}, and so does {}; give one map a year, merging tiles "
        "with gdal_merge.py",
        maps_[i].origin.label(), *before.year, before.origin.label());
  }
}

std::vector<std::filesystem::path> Population::paths() const {
  std::vector<std::filesystem::path> paths;
  paths.reserve(maps_.size());
  for (const PopulationMap& map : maps_) paths.push_back(map.origin.path);
  return paths;
}

const Field& Population::people(int year) {
  if (maps_.empty()) return people_;
  const auto distance = [&](const PopulationMap& map) {
    return std::abs(map.year.value_or(year) - year);
  };
  const PopulationMap& nearest = *std::min_element(
      maps_.begin(), maps_.end(),
      [&](const PopulationMap& a, const PopulationMap& b) { return distance(a) < distance(b); });
  if (&nearest != loaded_) {
    people_ = load(nearest);
    loaded_ = &nearest;
  }
  if (const int own = nearest.year.value_or(year); own != year) {
    const std::string years = maps_.size() == 1 ? "all years" : std::to_string(year);
    log_->warn(fmt::format("{}: the population of {} is the nearest there is, and is used for {}",
                           nearest.origin.label(), own, years));
  }
  return people_;
}

Field Population::load(const PopulationMap& map) const {
  const ChosenVariable chosen{map.origin, open_dataset(map.origin), map.variable};
  const std::string label = map.origin.label();
  if (map.variable >= chosen.dataset->variables().size() || map.step >= chosen.variable().steps ||
      !chosen.variable().refusal.empty()) {
    fail<InputError>("{}: has changed since the run began; start the run again", label);
  }
  Regridding regridding(*land_, map.unit.is_density, input_.coast_km);
  const bool saw_all = regrid_raster(chosen, map.step, map.unit, regridding);
  Field people = regridding.people();

  constexpr double densest = 1e6;  // people/km², over a whole cell
  for (std::size_t i = 0; i < land_->size(); ++i) {
    const double density = people[i] / land_->area_km2()[i];
    if (density <= densest) continue;
    fail<InputError>(
        "{}: gives {:.3g} people/km² at {:.6g}°N {:.6g}°E, which is implausible; "
        "check its fill value, input.population.kind and input.population.units",
        label, density, land_->latitude(i), land_->longitude(i));
  }
  if (!regridding.has_data()) {
    fail<InputError>(
        "{}: has no data that overlap the land of the weather's grid ({}); use a "
        "population file for that area",
        label, land_->grid().describe());
  }
  const std::string year = map.year ? fmt::format(" for {}", *map.year) : "";
  log_->note(fmt::format("population: {} from {}, {}{}: {}", chosen.variable().name, label,
                         map.unit.is_density ? "densities" : "counts", year,
                         regridding.summary(saw_all)));
  if (regridding.stranded() > 0.01 * total(people)) {
    log_->warn(
        fmt::format("{}: {} people live too far from any cell with weather and are left out; raise "
                    "input.population.coast_km to keep them",
                    label, with_thousands(regridding.stranded())));
  }
  if (input_.kind == PopulationKind::automatic && input_.file.units.empty() &&
      rests_on_pop_alone(chosen)) {
    log_->warn(fmt::format(
        "{}: is taken as counts only because of \"_pop_\" in its name, and its cells are not "
        "WorldPop's; set input.population.kind to \"count\" to confirm, or to \"density\"",
        label));
  }
  if (map.unit.is_density) {
    log_->warn(
        "population: densities are usually per km² of land, so coastal cells get too many "
        "people; use counts where you can");
  }
  return people;
}

}  // namespace aedescast::ingest
