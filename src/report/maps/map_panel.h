#pragma once

#include "report/maps/borders.h"
#include "report/maps/map_frames.h"

namespace aedescast::report {

/// One run's maps: a row for each layer, at up to four dates spread over the last year.
Drawing draw_map_panel(const MapFrames& maps, std::size_t run, const std::string& title,
                       Calendar calendar, std::span<const Region> regions);

}  // namespace aedescast::report
