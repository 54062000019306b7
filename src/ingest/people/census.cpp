#include "ingest/people/census.h"

#include <algorithm>
#include <cctype>

#include "core/fail.h"
#include "core/sums.h"
#include "core/text.h"
#include "ingest/limits.h"
#include "ingest/parse/path_pattern.h"
#include "ingest/people/raster.h"
#include "ingest/people/settlement.h"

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

std::optional<PeopleUnit> unit_in_name(const std::string& name, bool is_file_name) {
  const std::vector<std::string> words = words_in_name(name);
  const auto has = [&](std::string_view word) {
    return std::find(words.begin(), words.end(), word) != words.end();
  };
  if (has("dens") || has("density") || has("popdens") || has("pd")) return PeopleUnit{true};
  if (has("pph")) return PeopleUnit{true, 100};  // WorldPop's people per hectare
  const bool is_worldpop = is_file_name && to_lower(name).find("_pop_") != std::string::npos;
  const bool is_isimip = has("population") && (has("total") || has("urban") || has("rural"));
  if (has("count") || has("counts") || has("ppp") || is_worldpop || is_isimip) return PeopleUnit{};
  return std::nullopt;
}

std::string file_name_of(const Origin& origin) {
  return (origin.member.empty() ? origin.path : std::filesystem::path(origin.member))
      .filename()
      .string();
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
  const Variable& variable = chosen.variable();
  const std::string label = chosen.origin.label();
  const std::string& units = input.file.units.empty() ? variable.units : input.file.units;
  const auto by_unit = parse_people_unit(units);
  auto by_name = unit_in_name(variable.name, false);
  if (!by_name) by_name = unit_in_name(variable.long_name, false);
  if (!by_name) by_name = unit_in_name(file_name_of(chosen.origin), true);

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
  if (conflicts || (!by_unit && !by_name)) {
    fail<InputError>(
        "{}: its unit and names do not tell whether {} holds people in each cell or "
        "people per km²; set input.population.kind to \"count\" or \"density\"",
        label, variable.name);
  }
  return by_unit ? *by_unit : by_name.value_or(PeopleUnit{});
}

Census::Census(const PopulationInput& input, const Land& land, Log& log)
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
  constexpr std::string_view remedy =
      "give a raster with --population, or people in a km² as input.population.density";
  for (const std::string& pattern : input.file.paths) {
    for (const PathMatch& match : find_paths(pattern, remedy)) {
      const VariableSearch search = search_file(match.path, Quantity::people, input.file.variable);
      if (search.found.empty()) throw InputError(search.complaint);
      for (const ChosenVariable& chosen : search.found) add_editions(chosen, match.year);
    }
  }
  check_years_differ();
}

void Census::add_editions(const ChosenVariable& chosen, std::optional<int> year_in_path) {
  const Variable& variable = chosen.variable();
  check_readable(chosen.origin, variable, limits::population_cells);
  check_overlaps(chosen.origin, variable, land_->grid());
  Edition edition{chosen.origin, chosen.index, 0, {}, people_unit_of(chosen, input_)};
  for (; edition.step < variable.steps; ++edition.step) {
    if (year_in_path && variable.steps == 1) {
      edition.year = year_in_path;
    } else if (variable.time) {
      const Day day = day_of(variable.time->moments[edition.step]);
      edition.year = to_date(day, variable.time->calendar).year;
    } else {
      edition.year = year_in_name(file_name_of(chosen.origin));
    }
    editions_.push_back(edition);
  }
}

void Census::check_years_differ() {
  std::stable_sort(editions_.begin(), editions_.end(),
                   [](const Edition& a, const Edition& b) { return a.year < b.year; });
  for (std::size_t i = 1; i < editions_.size(); ++i) {
    const Edition& before = editions_[i - 1];
    if (!before.year) {
      fail<InputError>(
          "{}: is one of several population files, and does not say its year; put "
          "{{year}} in input.population.path, or give one file",
          before.origin.label());
    }
    if (before.year != editions_[i].year) continue;
    fail<InputError>(
        "{}: holds people for {}, and so does {}; give one map a year, merging tiles "
        "with gdal_merge.py",
        editions_[i].origin.label(), *before.year, before.origin.label());
  }
}

std::vector<std::filesystem::path> Census::paths() const {
  std::vector<std::filesystem::path> paths;
  paths.reserve(editions_.size());
  for (const Edition& edition : editions_) paths.push_back(edition.origin.path);
  return paths;
}

const Field& Census::people(int year) {
  if (editions_.empty()) return people_;
  const auto distance = [&](const Edition& edition) {
    return std::abs(edition.year.value_or(year) - year);
  };
  const Edition& nearest = *std::min_element(
      editions_.begin(), editions_.end(),
      [&](const Edition& a, const Edition& b) { return distance(a) < distance(b); });
  if (&nearest != loaded_) {
    people_ = load(nearest);
    loaded_ = &nearest;
  }
  if (const int own = nearest.year.value_or(year); own != year) {
    const std::string years = editions_.size() == 1 ? "all years" : std::to_string(year);
    log_->warn(fmt::format("{}: the population of {} is the nearest there is, and is used for {}",
                           nearest.origin.label(), own, years));
  }
  return people_;
}

Field Census::load(const Edition& edition) const {
  const ChosenVariable chosen{edition.origin, open_dataset(edition.origin), edition.variable};
  const std::string label = edition.origin.label();
  if (edition.variable >= chosen.dataset->variables().size() ||
      edition.step >= chosen.variable().steps || !chosen.variable().refusal.empty()) {
    fail<InputError>("{}: has changed since the run began; start the run again", label);
  }
  Settlement settlement(*land_, edition.unit.is_density, input_.coast_km);
  const bool saw_all = settle_raster(chosen, edition.step, edition.unit, settlement);
  Field people = settlement.people();

  constexpr double densest = 1e6;  // people/km², over a whole cell
  for (std::size_t i = 0; i < land_->size(); ++i) {
    const double density = people[i] / land_->area_km2()[i];
    if (density <= densest) continue;
    fail<InputError>(
        "{}: gives {:.3g} people/km² at {:.6g}°N {:.6g}°E, which is implausible; "
        "check its fill value, input.population.kind and input.population.units",
        label, density, land_->latitude(i), land_->longitude(i));
  }
  if (!settlement.has_data()) {
    fail<InputError>(
        "{}: has no data that overlap the land of the weather's grid ({}); use a "
        "population file for that area",
        label, land_->grid().describe());
  }
  const std::string year = edition.year ? fmt::format(" for {}", *edition.year) : "";
  log_->note(fmt::format("population: {} from {}, {}{}: {}", chosen.variable().name, label,
                         edition.unit.is_density ? "densities" : "counts", year,
                         settlement.account(saw_all)));
  if (settlement.stranded() > 0.01 * total(people)) {
    log_->warn(
        fmt::format("{}: {} people live too far from any cell with weather and are left out; raise "
                    "input.population.coast_km to keep them",
                    label, with_thousands(settlement.stranded())));
  }
  if (edition.unit.is_density) {
    log_->warn(
        "population: densities are usually per km² of land, so coastal cells get too many "
        "people; use counts where you can");
  }
  return people;
}

}  // namespace aedescast::ingest
