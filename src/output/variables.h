#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace aedescast::output {

/// Every field that a run can write.
enum class Variable {
  eggs,
  diapausing_eggs,
  juveniles,
  immatures,
  adults,
  eggs_laid,
  capacity,
  hatching,
  suitability,
  temperature,
  precipitation,
  prevalence,
  infections,
  r0,
  r0_vaccinated,
  rt,
  ever_infected,
  vaccination_rate,
  never_infected,
  susceptible_again,
  exposed,
  infectious,
  recovered,
  vaccinated_never_infected,
  vaccinated_again,
  incubating_mosquitoes,
  infectious_mosquitoes,
};

/// The part of the model that a variable comes from, and so the file that holds it.
enum class Stage { abundance, dengue };

/// How days combine into a week, a month or a year.
enum class OverTime { mean, sum };

/// How cells combine into a region or the whole domain.
enum class OverSpace { mean_by_area, mean_by_people, sum };

struct VariableInfo {
  Variable variable;
  std::string_view name;  ///< in files and in `output.variables`
  Stage stage;
  std::string_view units;  ///< as UDUNITS reads them
  std::string_view long_name;
  OverSpace over_space;
  OverTime over_time = OverTime::mean;
  std::string_view standard_name = {};  ///< empty where CF has none

  /// Whether `mosquito.reference_area_ha` multiplies it.
  bool per_hectare() const { return units.starts_with("ha-1"); }

  /// `units`, with the hectare replaced by this reference area.
  std::string units_for(double reference_area_ha) const;
};

/// The table of output variables, in the order of the enumeration.
std::span<const VariableInfo> all_variables();

const VariableInfo& info(Variable variable);

/// Ignores case.
std::optional<Variable> find_variable(std::string_view name);

/// "abundance" or "dengue", which starts the names of the stage's files.
std::string_view stage_name(Stage stage);

/// What sea cells hold in every map.
inline constexpr float fill_value = -9999.0F;

}  // namespace aedescast::output
