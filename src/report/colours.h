#pragma once

#include <cstdint>
#include <string>

namespace aedescast::report {

struct Colour {
  std::uint8_t red = 0;
  std::uint8_t green = 0;
  std::uint8_t blue = 0;
};

/// From 0xRRGGBB.
constexpr Colour rgb(std::uint32_t code) {
  return {static_cast<std::uint8_t>(code >> 16), static_cast<std::uint8_t>(code >> 8),
          static_cast<std::uint8_t>(code)};
}

/// One of the classes that a map shows in place of numbers.
struct Category {
  const char* name;
  Colour colour;
};

/// "#rrggbb".
std::string to_hex(Colour colour);

/// Sequences of colours that readers with any common colour blindness can put in order.
enum class Ramp { viridis, magma, greens, heat, purples, blue_red, thermal };

/// Whether white lines show better on it than black ones.
bool is_dark(Ramp ramp);

/// `position` runs from 0 to 1.
Colour colour_at(Ramp ramp, double position);

}  // namespace aedescast::report
