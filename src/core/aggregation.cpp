#include "core/aggregation.h"

#include "core/parallel.h"
#include "core/statistics.h"
#include "core/sums.h"

namespace aedescast {

SpatialAggregate::SpatialAggregate(const Land& land, const Field& people, const Zone* zone)
    : area_km2_(&land.area_km2()),
      people_(&people),
      zone_(zone),
      total_area_km2_(sum(*area_km2_)),
      total_people_(sum(people)) {}

double SpatialAggregate::operator()(OverSpace rule, const Field& values) const {
  if (rule == OverSpace::sum) return sum(values);
  const bool by_area = rule == OverSpace::mean_by_area;
  const double weight = by_area ? total_area_km2_ : total_people_;
  return weight > 0 ? sum(values, by_area ? area_km2_ : people_) / weight : no_value;
}

double SpatialAggregate::sum(const Field& values, const Field* weights) const {
  if (zone_ == nullptr)
    return weights != nullptr ? weighted_total(values, *weights) : total(values);
  double sum = 0;
  for (const auto [cell, fraction] : *zone_) {
    sum += fraction * (weights != nullptr ? (*weights)[cell] : 1) * values[cell];
  }
  return sum;
}

double time_weight(OverTime rule, Period step, Period period) {
  const Period inside = intersect(step, period);
  return inside.empty() ? 0 : 1.0 * inside.days() / (rule == OverTime::sum ? step : period).days();
}

void TemporalAggregate::add(Period step, const Field& values) {
  const double weight = time_weight(rule_, step, days_);
  for_each_block(values_.size(), [&](Block block) {
    for (std::size_t i = block.begin; i < block.end; ++i) values_[i] += weight * values[i];
  });
}

}  // namespace aedescast
