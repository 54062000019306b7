#pragma once

#include "core/calendar.h"
#include "core/variable.h"
#include "core/zone.h"

namespace aedescast {

/// Combines cells into one number. The fields and the zone must outlive it.
class SpatialAggregate {
 public:
  /// Over a zone, or without one over the whole domain. The total of `people` must stay as it is.
  SpatialAggregate(const Land& land, const Field& people, const Zone* zone = nullptr);

  /// A mean is NaN where there is no weight, as in a zone without people.
  double operator()(OverSpace rule, const Field& values) const;

  double area_km2() const { return total_area_km2_; }
  double people() const { return total_people_; }

 private:
  double sum(const Field& values, const Field* weights = nullptr) const;

  const Field* area_km2_;
  const Field* people_;
  const Zone* zone_;
  double total_area_km2_;
  double total_people_;
};

/// What the value of a time step counts for in that of a period. A step that is partly in the
/// period counts by its days inside.
double time_weight(OverTime rule, Period step, Period period);

/// Combines the maps of time steps into the map of a period.
class TemporalAggregate {
 public:
  TemporalAggregate(OverTime rule, Period days, const Land& land)
      : rule_(rule), days_(days), values_(land.field()) {}

  void add(Period step, const Field& values);

  Period days() const { return days_; }
  /// Complete once every day of the period has been added.
  const Field& values() const { return values_; }

 private:
  OverTime rule_;
  Period days_;
  Field values_;
};

}  // namespace aedescast
