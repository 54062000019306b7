#include "report/colours.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

namespace aedescast::report {
namespace {

// Evenly spaced stops, in the order of Ramp. Viridis and magma are by Stéfan van der Walt and
// Nathaniel Smith (CC0); the others are Cynthia Brewer's ColorBrewer schemes YlGnBu, YlOrRd, BuPu,
// RdBu and RdYlBu (Apache 2.0).
constexpr std::array<std::array<std::uint32_t, 9>, 7> ramp_stops{{
    {0x440154, 0x472d7b, 0x3b528b, 0x2c728e, 0x21918c, 0x28ae80, 0x5ec962, 0xaddc30, 0xfde725},
    {0x000004, 0x1d1147, 0x51127c, 0x832681, 0xb73779, 0xe75263, 0xfc8961, 0xfec488, 0xfcfdbf},
    {0xffffd9, 0xedf8b1, 0xc7e9b4, 0x7fcdbb, 0x41b6c4, 0x1d91c0, 0x225ea8, 0x253494, 0x081d58},
    {0xffffcc, 0xffeda0, 0xfed976, 0xfeb24c, 0xfd8d3c, 0xfc4e2a, 0xe31a1c, 0xbd0026, 0x800026},
    {0xf7fcfd, 0xe0ecf4, 0xbfd3e6, 0x9ebcda, 0x8c96c6, 0x8c6bb1, 0x88419d, 0x810f7c, 0x4d004b},
    {0x2166ac, 0x4393c3, 0x92c5de, 0xd1e5f0, 0xf7f7f7, 0xfddbc7, 0xf4a582, 0xd6604d, 0xb2182b},
    {0x4575b4, 0x74add1, 0xabd9e9, 0xe0f3f8, 0xffffbf, 0xfee090, 0xfdae61, 0xf46d43, 0xd73027},
}};

}  // namespace

std::string to_hex(Colour colour) {
  return fmt::format("#{:02x}{:02x}{:02x}", colour.red, colour.green, colour.blue);
}

bool is_dark(Ramp ramp) { return ramp == Ramp::viridis || ramp == Ramp::magma; }

Colour colour_at(Ramp ramp, double position) {
  const auto& stops = ramp_stops.at(static_cast<std::size_t>(ramp));
  const double place =
      (position > 0 ? std::min(position, 1.0) : 0) * static_cast<double>(stops.size() - 1);
  const std::size_t index = std::min(static_cast<std::size_t>(place), stops.size() - 2);
  const auto mix = [along = place - static_cast<double>(index)](double from, double to) {
    return static_cast<std::uint8_t>(std::lround(from + along * (to - from)));
  };
  const Colour from = rgb(stops[index]);
  const Colour to = rgb(stops[index + 1]);
  return {mix(from.red, to.red), mix(from.green, to.green), mix(from.blue, to.blue)};
}

}  // namespace aedescast::report
