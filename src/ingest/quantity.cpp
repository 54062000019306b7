#include "ingest/quantity.h"

#include <algorithm>
#include <array>

#include "core/fail.h"
#include "core/text.h"

namespace aedescast::ingest {
namespace {

/// Whether a word is in a list that has a space before and after each.
bool is_listed(const std::string& word, std::string_view list) {
  return !word.empty() && list.find(" " + to_lower(word) + " ") != std::string_view::npos;
}

struct QuantityNames {
  std::string_view name;
  std::string_view table;
  std::string_view variables;
  std::string_view rarer_variables = {};  ///< which give way where a file has both
};

constexpr std::array<QuantityNames, 5> quantity_names{{
    {"temperature", "temperature",
     " t2m 2t var167 tas tg tmean tavg temperature temp air air_temperature ",
     " tmp tair tair_f_inst tair_f_tavg t2mmean t2m_mean tave tmed 2m_temperature temperature_2m "
     "tmp_2maboveground temperature_air_2m_mean_24h "},
    {"minimum temperature", "temperature_min", " tn tasmin tmin mn2t tmmn t2m_min ",
     " tmn t2mmin mn2t3 mn2t6 mn2t24 temperature_air_2m_min_24h "},
    {"maximum temperature", "temperature_max", " tx tasmax tmax mx2t tmmx t2m_max ",
     " tmx t2mmax mx2t3 mx2t6 mx2t24 temperature_air_2m_max_24h "},
    {"rain", "precipitation",
     " tp var228 pr rr precipitation precip prcp rain rainfall apcp prate mtpr avg_tprate ",
     " pre ppt pcp rf rfe prec prectot prectotcorr precipitationcal precipitation_amount "
     "precipitation_flux total_precipitation tprate apcp_surface "},
    {"population", "population",
     " total-population total_population population pop dens density population_density "},
}};

/// Fields that share a unit with the wanted ones, and would pass for them.
constexpr std::string_view look_alikes =
    " d2m 2d dpt skt sst ts stl1 stl2 stl3 stl4 t ta cp lsp sf prc prsn e pev ro sro ssro sd "
    "swh rural-population urban-population ";

const QuantityNames& names_of(Quantity quantity) {
  return quantity_names.at(static_cast<std::size_t>(quantity));
}

/// 0 where the variable cannot be the quantity, 1 where only its unit allows it, more by name.
int fitness(const VariableHeader& variable, Quantity wanted) {
  const auto held = recognise(variable);
  if (held == wanted) return is_listed(variable.name, names_of(wanted).variables) ? 4 : 3;
  // Daily statistics call their minima and maxima t2m too.
  const bool wants_extreme = wanted == Quantity::minimum || wanted == Quantity::maximum;
  if (wants_extreme && held == Quantity::temperature &&
      daily_statistic(variable) != Statistic::mean)
    return 2;
  if (held || is_listed(variable.name, look_alikes)) return 0;
  if (wanted == Quantity::people || variable.units.empty()) return 1;
  if (wanted == Quantity::rain) return parse_water_unit(variable.units) ? 1 : 0;
  return to_celsius(variable.units) ? 1 : 0;
}

std::optional<ChosenVariable> choose_variable(const Origin& origin, Quantity quantity,
                                              const std::string& named,
                                              std::vector<VariableHeader>& seen) {
  const auto dataset = open_dataset(origin);
  const std::vector<VariableHeader>& variables = dataset->variables();
  int best = 0;
  std::size_t chosen = 0;
  std::vector<std::string> equals;
  for (std::size_t i = 0; i < variables.size(); ++i) {
    const std::string& name = variables[i].name;
    seen.push_back(variables[i]);
    const int fit = named.empty() ? fitness(variables[i], quantity) : (name == named ? 4 : 0);
    if (fit > best) equals.clear();
    if (fit < best || fit == 0) continue;
    best = fit;
    chosen = i;
    equals.push_back(name);
  }
  if (best == 0 || (best == 1 && variables.size() > 1)) return std::nullopt;
  if (equals.size() > 1) {
    fail<InputError>("{}: any of {} could be the {}; choose one with {}", origin.label(),
                     join(equals), quantity_name(quantity), setting_of(quantity, "variable"));
  }
  return ChosenVariable{origin, dataset, chosen, best == 1};
}

VariableSearch search_origins(const std::vector<Origin>& origins, Quantity quantity,
                              const std::string& named) {
  const std::filesystem::path& path = origins.front().path;
  VariableSearch search;
  std::vector<VariableHeader> seen;
  for (const Origin& origin : origins) {
    if (auto chosen = choose_variable(origin, quantity, named, seen)) {
      search.found.push_back(std::move(*chosen));
    }
  }
  const auto is_guess = [](const ChosenVariable& chosen) { return chosen.is_guess; };
  if (!std::all_of(search.found.begin(), search.found.end(), is_guess)) {
    std::erase_if(search.found, is_guess);
  }
  if (seen.empty()) {
    search.complaint = fmt::format(
        "{}: has no variable with latitudes and longitudes; check that it is the right file",
        path.string());
    return search;
  }
  bool has_minima = false;
  std::vector<std::string> names;
  for (const VariableHeader& variable : seen) {
    const auto held = recognise(variable);
    const bool is_extreme = held == Quantity::minimum || held == Quantity::maximum;
    has_minima = has_minima || is_extreme;
    names.push_back(is_extreme ? fmt::format("{} (a {})", variable.name, quantity_name(*held))
                               : variable.name);
  }
  if (has_minima && quantity == Quantity::temperature && named.empty()) {
    search.complaint = fmt::format(
        "{}: has no mean temperature, only {}. Minima and maxima go in input.temperature_min and "
        "input.temperature_max, and a run needs both or else the mean",
        path.string(), join(names));
    return search;
  }
  search.complaint = fmt::format(
      "{}: has no {}, only {}; check the path, or name the variable with {}", path.string(),
      named.empty() ? std::string(quantity_name(quantity)) : "variable '" + named + "'",
      join(names), setting_of(quantity, "variable"));
  return search;
}

}  // namespace

std::string_view quantity_name(Quantity quantity) { return names_of(quantity).name; }

std::string setting_of(Quantity quantity, std::string_view key) {
  return fmt::format("input.{}.{}", names_of(quantity).table, key);
}

Statistic daily_statistic(const VariableHeader& variable) {
  const Statistic recorded = variable.history.over_day;
  return recorded == Statistic::none ? variable.time_method : recorded;
}

std::optional<Quantity> recognise(const VariableHeader& variable) {
  std::optional<Quantity> held;
  if (is_listed(variable.name, look_alikes)) return held;
  if (variable.standard_name == "air_temperature") held = Quantity::temperature;
  if (is_listed(variable.standard_name,
                " precipitation_flux precipitation_amount lwe_precipitation_rate "
                "lwe_thickness_of_precipitation_amount thickness_of_rainfall_amount ")) {
    held = Quantity::rain;
  }
  for (std::size_t i = 0; i < quantity_names.size(); ++i) {
    const QuantityNames& names = quantity_names[i];
    if (is_listed(variable.name, names.variables) ||
        is_listed(variable.name, names.rarer_variables)) {
      held = static_cast<Quantity>(i);
    }
  }
  if (held != Quantity::temperature) return held;
  if (daily_statistic(variable) == Statistic::minimum) return Quantity::minimum;
  if (daily_statistic(variable) == Statistic::maximum) return Quantity::maximum;
  return held;
}

VariableSearch search_file(const std::filesystem::path& path, Quantity quantity,
                           const std::string& named) {
  return search_origins(list_origins(path), quantity, named);
}

ChosenVariable search_arrays(const VariableInput& input, Quantity quantity) {
  const VariableSearch search =
      search_origins({{input.paths.front(), {}, input.arrays}}, quantity, input.variable);
  if (search.found.empty()) throw InputError(search.complaint);
  ChosenVariable chosen = search.found.front();
  chosen.is_guess = false;  // it was handed over as this quantity
  return chosen;
}

}  // namespace aedescast::ingest
