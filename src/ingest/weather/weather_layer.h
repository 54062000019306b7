#pragma once

#include <memory>
#include <vector>

#include "ingest/weather/daily.h"

namespace aedescast::ingest {

/// One quantity on the run's grid. If it has another grid of its own, each cell takes the mean, by
/// area, of the source cells with data that overlap it.
class WeatherLayer {
 public:
  explicit WeatherLayer(std::unique_ptr<Daily> daily) : daily_(std::move(daily)) {}

  Daily& daily() const { return *daily_; }

  /// The cells of the run's grid that have data on a day, ascending. Throws InputError if the grids
  /// do not overlap; `other` names the file that the run's grid comes from.
  CellList probe(const Grid& grid, Day day, const std::string& other, Log& log);

  /// Narrows to these cells, all of which `probe` returned.
  void keep(const CellList& land);

  /// One value for each land cell. Extremes are offered only where there is no regridding.
  void read(Day day, const DayValues& values);

 private:
  struct Weight {
    std::uint32_t cell;    ///< on the run's grid, and after `keep`, a position on land
    std::uint32_t source;  ///< a position among the source cells
    double share;
  };

  std::unique_ptr<Daily> daily_;
  std::vector<Weight> weights_;  ///< empty where cells correspond one to one
  std::vector<double> source_values_;
};

}  // namespace aedescast::ingest
