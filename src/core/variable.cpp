#include "core/variable.h"

#include <fmt/format.h>

namespace aedescast {

std::string Variable::units_for(double reference_area_ha) const {
  if (!per_hectare() || reference_area_ha == 1) return std::string(units);
  return fmt::format("({} ha){}", reference_area_ha, units.substr(2));
}

}  // namespace aedescast
