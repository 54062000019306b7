#include "output/variables.h"

#include <fmt/core.h>

#include <array>

#include "core/text.h"

namespace aedescast::output {
namespace {

constexpr auto variable_table = [] {
  using enum Variable;
  using enum Stage;
  constexpr auto area = OverSpace::mean_by_area;
  constexpr auto people = OverSpace::mean_by_people;
  constexpr auto total = OverSpace::sum;
  return std::to_array<VariableInfo>({
      {eggs, "eggs", abundance, "ha-1", "eggs", area},
      {diapausing_eggs, "ed", abundance, "ha-1", "diapausing eggs", area},
      {juveniles, "juv", abundance, "ha-1", "larvae and pupae", area},
      {immatures, "imm", abundance, "ha-1", "immature females", area},
      {adults, "adults", abundance, "ha-1", "adult females", area},
      {eggs_laid, "eggs_laid", abundance, "ha-1 d-1", "eggs laid", area},
      {capacity, "capacity", abundance, "ha-1", "carrying capacity for juveniles", area},
      {hatching, "hatching", abundance, "1", "hatching fraction", area},
      {suitability, "suitability", abundance, "1", "suitability for mosquitoes", area},
      {temperature, "temperature", abundance, "degC", "daily mean temperature", area,
       OverTime::mean, "air_temperature"},
      {precipitation, "precipitation", abundance, "mm d-1", "precipitation", area, OverTime::mean,
       "lwe_precipitation_rate"},
      {prevalence, "prevalence", dengue, "1", "share of people infectious", people},
      {infections, "infections", dengue, "1", "people newly infected", total, OverTime::sum},
      {r0, "r0", dengue, "1", "basic reproduction number", people},
      {r0_vaccinated, "r0_vaccinated", dengue, "1", "reproduction number under vaccination",
       people},
      {rt, "rt", dengue, "1", "effective reproduction number", people},
      {ever_infected, "ever_infected", dengue, "1", "share of people ever infected", people},
      {vaccination_rate, "vaccination_rate", dengue, "d-1", "vaccination rate of the susceptible",
       people},
      {never_infected, "S0", dengue, "1", "susceptible people, never infected", total},
      {susceptible_again, "S1", dengue, "1", "susceptible people, infected before", total},
      {exposed, "E", dengue, "1", "people incubating dengue", total},
      {infectious, "I", dengue, "1", "infectious people", total},
      {recovered, "R", dengue, "1", "people immune after infection", total},
      {vaccinated_never_infected, "V0", dengue, "1", "vaccinated people, never infected", total},
      {vaccinated_again, "V1", dengue, "1", "vaccinated people, infected before", total},
      {incubating_mosquitoes, "Em", dengue, "1", "mosquitoes incubating dengue", total},
      {infectious_mosquitoes, "Im", dengue, "1", "infectious mosquitoes", total},
  });
}();

}  // namespace

std::string VariableInfo::units_for(double reference_area_ha) const {
  if (!per_hectare() || reference_area_ha == 1) return std::string(units);
  return fmt::format("({} ha){}", reference_area_ha, units.substr(2));
}

std::span<const VariableInfo> all_variables() { return variable_table; }

const VariableInfo& info(Variable variable) {
  return variable_table.at(static_cast<std::size_t>(variable));
}

std::optional<Variable> find_variable(std::string_view name) {
  for (const VariableInfo& entry : variable_table) {
    if (to_lower(entry.name) == to_lower(name)) return entry.variable;
  }
  return std::nullopt;
}

std::string_view stage_name(Stage stage) {
  return stage == Stage::abundance ? "abundance" : "dengue";
}

}  // namespace aedescast::output
