#pragma once

#include <span>
#include <string>
#include <vector>

#include "core/land.h"
#include "ingest/overlap.h"

namespace aedescast::ingest {

/// A source cell, or a piece of one, and where it falls on the run's grid.
struct SourceCell {
  std::span<const Overlap> rows;
  std::span<const Overlap> columns;
  double area = 0;  ///< km²
  double latitude = 0;
  double longitude = 0;
};

/// Gathers source cells onto land. Counts are conserved, and densities are averaged by area.
class Regridding {
 public:
  Regridding(const Land& land, bool is_density, double coast_km);

  const Grid& grid() const { return land_->grid(); }
  bool is_density() const { return is_density_; }

  /// `value` is people, or people/km².
  void add(const SourceCell& source, double value);

  /// Whether any value has reached the land, even 0.
  bool has_data() const { return has_data_; }
  Field people() const;
  /// Of densities alone; NaN where there are no data.
  Field means() const;
  /// People inside the grid who were too far from land to be moved there.
  double stranded() const { return stranded_; }

  /// Where the people went, for the log. `saw_all`: the cells outside the grid were added too.
  std::string summary(bool saw_all) const;

 private:
  std::optional<std::size_t> land_at(const Overlap& row, const Overlap& column) const;
  std::optional<std::size_t> nearest_land(const SourceCell& source) const;

  const Land* land_;
  bool is_density_;
  double coast_km_;
  std::vector<std::int32_t> land_index_;  ///< for each grid cell; −1 at sea
  Field sums_;
  Field areas_;  ///< km² of source cells with data; for densities only
  bool has_data_ = false;
  double moved_ = 0;
  double stranded_ = 0;
  double outside_ = 0;
};

}  // namespace aedescast::ingest
