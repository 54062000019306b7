#include "report/maps/map_packing.h"

#include <libdeflate.h>

#include <memory>
#include <utility>

#include "core/parallel.h"
#include "report/escape.h"

namespace aedescast::report {
namespace {

std::string packed_bytes(const std::vector<std::uint8_t>& bytes) {
  const std::unique_ptr<libdeflate_compressor, decltype(&libdeflate_free_compressor)> compressor(
      libdeflate_alloc_compressor(6), libdeflate_free_compressor);
  if (!compressor) throw std::bad_alloc();
  std::string packed(libdeflate_zlib_compress_bound(compressor.get(), bytes.size()), '\0');
  packed.resize(libdeflate_zlib_compress(compressor.get(), bytes.data(), bytes.size(),
                                         packed.data(), packed.size()));
  return base64(packed);
}

std::string packed_frames(const std::vector<std::vector<float>>& frames, const ColourScale& scale,
                          int top_code) {
  const std::size_t blocks = frames.front().size();
  const std::size_t count = frames.size() * blocks;
  std::vector<std::uint8_t> bytes(2 * count);
  std::vector<int> codes(blocks);
  std::size_t next = 0;
  for (const std::vector<float>& frame : frames) {
    int previous_change = 0;
    for (std::size_t block = 0; block < blocks; ++block, ++next) {
      const auto code = static_cast<int>(std::lround(scale.position(frame[block]) * top_code));
      const int change = code - std::exchange(codes[block], code);
      const int surprise = change - std::exchange(previous_change, change);
      const int folded = surprise >= 0 ? 2 * surprise : -2 * surprise - 1;
      bytes[next] = static_cast<std::uint8_t>(folded);
      bytes[count + next] = static_cast<std::uint8_t>(folded >> 8);
    }
  }
  return packed_bytes(bytes);
}

PackedMaps pack_with(const MapFrames& maps, int top_code) {
  std::vector<std::uint8_t> is_land(maps.land.grid().size());
  for (const std::uint32_t cell : maps.land.cells()) is_land[cell] = 1;
  PackedMaps packed{top_code, packed_bytes(is_land), {}};
  packed.frames.resize(maps.layers.size());
  parallel_for(maps.layers.size(), [&](std::size_t i) {
    for (const auto& run : maps.layers[i].frames) {
      packed.frames[i].push_back(packed_frames(run, maps.layers[i].scale, top_code));
    }
  });
  return packed;
}

}  // namespace

std::size_t PackedMaps::bytes() const {
  std::size_t total = land.size();
  for (const auto& layer : frames) {
    for (const std::string& run : layer) total += run.size();
  }
  return total;
}

PackedMaps pack_maps(MapFrames& maps, std::size_t most_bytes) {
  PackedMaps packed = pack_with(maps, 4000);
  if (packed.bytes() > most_bytes) packed = pack_with(maps, 1000);
  if (packed.bytes() > most_bytes) packed = pack_with(maps, 200);
  while (packed.bytes() > most_bytes && maps.land.size() > 1) {
    maps.coarsen();
    packed = pack_with(maps, packed.top_code);
  }
  return packed;
}

}  // namespace aedescast::report
