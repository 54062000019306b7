#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "report/colours.h"

namespace aedescast::report {

/// Pixels from the top left corner.
struct Point {
  double x = 0;
  double y = 0;
};

struct Frame {
  double left = 0;
  double top = 0;
  double width = 0;
  double height = 0;

  double right() const { return left + width; }
  double bottom() const { return top + height; }
  std::vector<Point> corners() const;
};

inline constexpr Colour ink = rgb(0x1f2933);
inline constexpr Colour soft_ink = rgb(0x5f6b7a);
inline constexpr Colour faint_ink = rgb(0xe4e7eb);

/// Lines through points, or the areas inside them.
struct Shape {
  enum class Paint { solid, dashed, filled };

  std::vector<std::vector<Point>> parts;
  Colour colour = ink;
  Paint paint = Paint::solid;
  double line_width = 1;
  double opacity = 1;
  std::optional<Frame> clip = {};
};

/// One line of text, centred in height on its point.
struct Label {
  enum class Align { left, centre, right };

  Point at;
  std::string text;
  Align align = Align::left;
  double size = 12;
  Colour colour = soft_ink;
  bool bold = false;
  bool upright = false;  ///< turned to read from bottom to top
};

/// Coloured cells, row by row from the top, stretched over a frame.
struct Raster {
  Frame frame;
  std::size_t columns = 0;
  std::vector<Colour> cells;
};

/// A picture that can be written for the page and for a paper alike. Later marks cover earlier.
struct Drawing {
  std::string title;  ///< for those who cannot see it
  double width = 0;
  double height = 0;
  std::vector<std::variant<Shape, Label, Raster>> marks = {};
};

/// About how wide text comes out, in pixels, in the widest of the usual fonts.
double text_width(std::string_view text, double size);

/// An HTML element: inline SVG, or an image if the drawing has rasters.
std::string to_html(const Drawing& drawing);

/// The bytes of a PNG file with `zoom` pixels for each of the drawing's.
std::string to_png(const Drawing& drawing, double zoom);

}  // namespace aedescast::report
