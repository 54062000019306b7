#include "model/mosquito/season.h"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "core/grid.h"

namespace aedescast::model {

YearDay year_day(Day day, Calendar calendar) {
  const double days_in_year = calendar == Calendar::day_360 ? 360 : 365;
  return {day_of_year(day, calendar) * 365 / days_in_year, 365 / days_in_year};
}

YearDay season_day(YearDay day, double latitude, Hemisphere hemisphere) {
  if (hemisphere == Hemisphere::north || latitude >= 0) return day;
  return {day.number > 182 ? day.number - 182 : day.number + 183, day.length};
}

double declination_tangent(YearDay day) {
  const double orbit = 0.2163108 + 2 * std::atan(0.9671396 * std::tan(0.0086 * (day.number - 186)));
  return std::tan(std::asin(0.39795 * std::cos(orbit)));
}

double day_length_hours(double latitude, double declination_tangent) {
  const double sunset = std::clamp(std::tan(radians(latitude)) * declination_tangent, -1.0, 1.0);
  return 24 - 24 / std::numbers::pi * std::acos(sunset);
}

Daylight daylight_at(double latitude, YearDay day, double declination_tangent,
                     const LifeCycleParameters& parameters) {
  const Diapause& diapause = parameters.diapause;
  const double hours = day_length_hours(latitude, declination_tangent);
  const double poleward =
      parameters.hemisphere == Hemisphere::local ? std::abs(latitude) : latitude;
  const bool autumn =
      season_day(day, latitude, parameters.hemisphere).number > diapause.laying_after_day &&
      hours <= diapause.critical_hours + diapause.hours_per_degree * poleward;
  return {hours, autumn ? diapause.share : 0};
}

}  // namespace aedescast::model
