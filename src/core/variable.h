#pragma once

#include <string>
#include <string_view>

namespace aedescast {

/// How days combine into a week, a month or a year.
enum class OverTime { mean, sum };

/// How cells combine into a region or the whole domain.
enum class OverSpace { mean_by_area, mean_by_people, sum };

/// The yearly file that holds a variable.
enum class MapFile { abundance, dengue };

/// What the file's name starts with.
constexpr std::string_view name_of(MapFile file) {
  return file == MapFile::abundance ? "abundance" : "dengue";
}

/// What a field of results is called, and the rules by which it is added up.
struct Variable {
  constexpr Variable(std::string_view its_name, std::string_view its_units,
                     std::string_view its_long_name, OverSpace space_rule, OverTime time_rule,
                     std::string_view cf_name = {})
      : name(its_name),
        units(its_units),
        long_name(its_long_name),
        over_space(space_rule),
        over_time(time_rule),
        standard_name(cf_name) {}

  std::string_view name;   ///< in files and in `output.variables`
  std::string_view units;  ///< as UDUNITS reads them
  std::string_view long_name;
  OverSpace over_space;
  OverTime over_time;
  std::string_view standard_name;  ///< empty where CF has none
  MapFile file = MapFile::abundance;

  /// Whether `mosquito.reference_area_ha` multiplies it.
  bool per_hectare() const { return units.starts_with("ha-1"); }
  /// `units`, with the hectare replaced by this reference area.
  std::string units_for(double reference_area_ha) const;
};

/// What sea cells hold in every map.
inline constexpr float fill_value = -9999.0F;

}  // namespace aedescast
