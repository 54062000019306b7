#pragma once

#include "core/calendar.h"
#include "model/mosquito/parameters.h"

namespace aedescast::model {

/// A day's place in the year, with a year of 360 days stretched to 365.
struct YearDay {
  double number = 1;  ///< from 1
  double length = 1;  ///< of this day, on the same scale

  /// Whether this is the first day at or past a day number.
  bool reaches(int day) const { return number >= day && number - length < day; }
};

YearDay year_day(Day day, Calendar calendar);

/// The day counted from midwinter at this latitude.
YearDay season_day(YearDay day, double latitude, Hemisphere hemisphere);

/// The tangent of the sun's declination.
double declination_tangent(YearDay day);

double day_length_hours(double latitude, double declination_tangent);

/// What the length of the day does to mosquitoes at one latitude.
struct Daylight {
  double hours = 12;
  double diapause_share = 0;  ///< of the eggs laid today
};

Daylight daylight_at(double latitude, YearDay day, double declination_tangent,
                     const LifeCycleParameters& parameters);

}  // namespace aedescast::model
