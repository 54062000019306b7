#include "ingest/people/regridding.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/statistics.h"
#include "core/text.h"

namespace aedescast::ingest {
namespace {

double great_circle_km(double latitude_a, double longitude_a, double latitude_b,
                       double longitude_b) {
  const double north = std::sin(radians(latitude_b - latitude_a) / 2);
  const double east = std::sin(radians(longitude_b - longitude_a) / 2);
  const double haversine =
      north * north + std::cos(radians(latitude_a)) * std::cos(radians(latitude_b)) * east * east;
  return 2 * earth_radius_km * std::asin(std::sqrt(std::min(haversine, 1.0)));
}

}  // namespace

Regridding::Regridding(const Land& land, bool is_density, double coast_km)
    : land_(&land),
      is_density_(is_density),
      coast_km_(coast_km),
      land_index_(land.grid().size(), -1),
      sums_(land.field()) {
  if (is_density) areas_ = land.field();
  for (std::size_t i = 0; i < land.size(); ++i) {
    land_index_[land.cells()[i]] = static_cast<std::int32_t>(i);
  }
}

std::optional<std::size_t> Regridding::land_at(const Overlap& row, const Overlap& column) const {
  const std::int32_t index = land_index_[row.index * grid().columns() + column.index];
  if (index < 0) return std::nullopt;
  return static_cast<std::size_t>(index);
}

void Regridding::add(const SourceCell& source, double value) {
  double inside = 0;
  double on_land = 0;
  for (const Overlap& row : source.rows) {
    for (const Overlap& column : source.columns) {
      inside += row.share * column.share;
      if (land_at(row, column)) on_land += row.share * column.share;
    }
  }
  has_data_ = has_data_ || on_land > 0;
  if (!is_density_) outside_ += value * std::max(1 - inside, 0.0);

  if (on_land > 0) {
    const double weight = is_density_ ? source.area : inside / on_land;
    for (const Overlap& row : source.rows) {
      for (const Overlap& column : source.columns) {
        const auto cell = land_at(row, column);
        if (!cell) continue;
        sums_[*cell] += value * weight * row.share * column.share;
        if (is_density_) areas_[*cell] += weight * row.share * column.share;
      }
    }
    if (!is_density_) moved_ += value * (inside - on_land);
  } else if (!is_density_ && value * inside > 0) {
    const auto cell = nearest_land(source);
    (cell ? moved_ : stranded_) += value * inside;
    if (cell) sums_[*cell] += value * inside;
    has_data_ = has_data_ || cell.has_value();
  }
}

/// From the source's centre to a land cell's. Of two as near, the first in the grid's order.
std::optional<std::size_t> Regridding::nearest_land(const SourceCell& source) const {
  const double reach = coast_km_ / (earth_radius_km * radians(1));
  const double poleward = std::min(std::abs(source.latitude) + reach, 89.99);
  const double across = std::min(reach / std::cos(radians(poleward)), 180.0);
  const std::vector<Overlap> columns =
      overlap_columns(grid(), source.longitude - across, source.longitude + across);
  std::optional<std::size_t> nearest;
  double shortest = coast_km_;
  for (const Overlap& row :
       overlap_rows(grid(), source.latitude - reach, source.latitude + reach)) {
    for (const Overlap& column : columns) {
      const auto cell = land_at(row, column);
      if (!cell) continue;
      const double distance =
          great_circle_km(source.latitude, source.longitude, grid().latitude.centre(row.index),
                          grid().longitude.centre(column.index));
      if (distance > shortest || (nearest && distance > shortest - 1e-9)) continue;
      nearest = cell;
      shortest = distance;
    }
  }
  return nearest;
}

Field Regridding::means() const {
  Field means = sums_;
  for (std::size_t i = 0; i < land_->size(); ++i)
    means[i] = areas_[i] > 0 ? sums_[i] / areas_[i] : no_value;
  return means;
}

Field Regridding::people() const {
  Field people = sums_;
  for (std::size_t i = 0; i < areas_.size(); ++i) {
    if (areas_[i] > 0) people[i] = sums_[i] / areas_[i] * land_->area_km2()[i];
  }
  return people;
}

std::string Regridding::summary(bool saw_all) const {
  const Field all = people();
  const std::string total = with_thousands(std::accumulate(all.begin(), all.end(), 0.0));
  if (is_density_) {
    const auto empty = std::count(areas_.data(), areas_.data() + land_->size(), 0.0);
    return fmt::format("{} people on land{}", total,
                       empty > 0 ? fmt::format("; no data in {} of its cells", empty) : "");
  }
  const std::string start = fmt::format("{} people on land, of whom {} were moved from sea cells",
                                        total, with_thousands(moved_));
  if (!saw_all) {
    return fmt::format(
        "{}; {} left out, over {:g} km from land; those outside the grid were not "
        "counted",
        start, with_thousands(stranded_), coast_km_);
  }
  if (stranded_ + outside_ < 0.5) return start + "; 0 left out";
  return fmt::format("{}; {} left out ({} over {:g} km from land, {} outside the grid)", start,
                     with_thousands(stranded_ + outside_), with_thousands(stranded_), coast_km_,
                     with_thousands(outside_));
}

}  // namespace aedescast::ingest
