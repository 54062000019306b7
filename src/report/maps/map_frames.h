#pragma once

#include "core/frequency.h"
#include "report/charts/axis_scale.h"
#include "report/colour_scale.h"
#include "report/shown_runs.h"

namespace aedescast::report {

inline constexpr Colour sea_colour = rgb(0xd3d4d6);

/// In cells: the side of blocks that are no more than a map has pixels for.
std::size_t least_block_side(const Grid& grid);

/// Width over height, true to scale at the middle of the map.
double map_aspect(const Grid& grid);

/// The maps of one variable.
struct MapLayer {
  Variable variable;
  std::string title;
  std::string units;
  /// By run, then by period, then by land cell.
  std::vector<std::vector<std::vector<float>>> frames = {};
  ColourScale scale = {};  ///< the same for all of them

  /// Marks for the legend, far enough apart to be read on one that is `width` pixels long.
  std::vector<Tick> ticks(double width) const;
};

/// The maps of a report, averaged over as many days and cells as it takes to bound their size.
struct MapFrames {
  Land land;                   ///< of blocks
  std::size_t block_side = 1;  ///< in the run's cells
  Field area_km2;              ///< of the land in each block
  std::vector<Field> people;   ///< by run, in its last year
  Frequency frequency = Frequency::daily;
  std::vector<Period> periods;
  std::vector<MapLayer> layers;

  double aspect() const { return map_aspect(land.grid()); }

  /// Takes blocks together, two by two.
  void coarsen();
};

/// Reads those of the six variables to be mapped that the runs have, each step once. At most
/// `most_values` are kept, unless a single block has more.
MapFrames read_map_frames(const ShownRuns& shown, std::size_t most_values,
                          const Progress& progress);

}  // namespace aedescast::report
