#pragma once

#include "report/maps/map_frames.h"

namespace aedescast::report {

/// The maps as assets/maps.js unpacks them. Each part is raw bytes, compressed as zlib, in base 64.
struct PackedMaps {
  int top_code = 0;  ///< values are rounded to codes from 0 to this, evenly along their scale
  std::string land;  ///< a byte for each block, from the south-west: 1 for land
  /// By layer, then by run. Each code is held as its change since the frame before, less the same
  /// change in the block before, with the sign in the lowest bit. The low bytes of all frames come
  /// first and then the high ones.
  std::vector<std::vector<std::string>> frames;

  std::size_t bytes() const;
};

/// Rounds the values more, and then coarsens the maps, until they take at most `most_bytes`.
PackedMaps pack_maps(MapFrames& maps, std::size_t most_bytes);

}  // namespace aedescast::report
