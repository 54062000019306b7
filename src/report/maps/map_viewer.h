#pragma once

#include "report/maps/borders.h"
#include "report/maps/map_frames.h"

namespace aedescast::report {

/// The markup that marks where the maps with the time slider go.
inline constexpr std::string_view map_viewer_place =
    "<div id=maps><p>The maps with a time slider need a browser from 2023 or later, with "
    "JavaScript.</p></div>\n";

/// The data and the script that fill that place. Coarsens the maps until all takes about
/// `most_bytes` or less.
std::string map_viewer_scripts(MapFrames maps, const ShownRuns& shown,
                               std::span<const Region> regions, std::size_t most_bytes);

}  // namespace aedescast::report
