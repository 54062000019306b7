#pragma once

#include "report/charts/axis_scale.h"

// What line charts and bar charts have in common.
namespace aedescast::report {

inline constexpr double half_page_width = 560;
inline constexpr double full_page_width = 1140;
inline constexpr double chart_text_size = 12;

Colour series_colour(std::size_t index);

struct LegendEntry {
  std::string name;
  Colour colour;
  std::optional<Mark> mark = {};  ///< none for a patch of colour
  double opacity = 1;
};

/// Draws the title and the legend, and returns the height that they take.
double add_heading(Drawing& drawing, const std::vector<LegendEntry>& legend);

/// Draws the grid lines, ticks and label of the axis under a plot.
void add_bottom_axis(Drawing& drawing, const Frame& plot, const AxisScale& axis_scale,
                     const std::string& label);

/// The height that `add_bottom_axis` needs.
double bottom_axis_height(const std::string& label);

std::vector<Point> disc(Point centre, double radius);

/// Cuts text short with "…" so that it fits a width.
std::string fit_text(std::string text, double width, double size);

}  // namespace aedescast::report
