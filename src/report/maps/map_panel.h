#pragma once

#include "report/maps/borders.h"
#include "report/maps/map_frames.h"

namespace aedescast::report {

/// One run's maps: a row for each layer, at up to four dates spread over the last year.
Drawing draw_map_panel(const MapFrames& maps, std::size_t run, const std::string& title,
                       Calendar calendar, std::span<const Region> regions);

/// One map on the layer's scale, under its title and units. NaN looks like the sea.
Drawing draw_map(const Land& land, const Field& values, const MapLayer& layer,
                 std::span<const Region> regions);

/// The same for values that number the categories, from 0.
Drawing draw_map(const Land& land, const Field& values, const std::string& title,
                 std::span<const Category> categories, std::span<const Region> regions);

}  // namespace aedescast::report
