#include "report/charts/chart_parts.h"

#include <array>
#include <numbers>

namespace aedescast::report {
namespace {

void add_swatch(Drawing& drawing, const LegendEntry& entry, Point left) {
  using enum Shape::Paint;
  if (!entry.mark) {
    const Frame patch{left.x, left.y - 5, 18, 10};
    drawing.marks.emplace_back(Shape{{patch.corners()}, entry.colour, filled, 0, entry.opacity});
    return;
  }
  if (entry.mark != Mark::points) {
    drawing.marks.emplace_back(Shape{{{left, {left.x + 18, left.y}}},
                                     entry.colour,
                                     entry.mark == Mark::dashed_line ? dashed : solid,
                                     2});
  }
  if (entry.mark == Mark::points || entry.mark == Mark::line_and_points) {
    drawing.marks.emplace_back(Shape{{disc({left.x + 9, left.y}, 3)}, entry.colour, filled});
  }
}

}  // namespace

Colour series_colour(std::size_t index) {
  // Masataka Okabe and Kei Ito's palette, with a grey for its yellow, which is faint on white.
  constexpr std::array<std::uint32_t, 8> palette{0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7,
                                                 0xe69f00, 0x56b4e9, 0x222222, 0x8c96a0};
  return rgb(palette[index % palette.size()]);
}

double add_heading(Drawing& drawing, const std::vector<LegendEntry>& legend) {
  constexpr double margin = 8;
  drawing.marks.emplace_back(Label{{margin, 16},
                                   fit_text(drawing.title, drawing.width - 40, 14),
                                   Label::Align::left,
                                   14,
                                   ink,
                                   true});
  Point next{drawing.width, 20};
  for (const LegendEntry& entry : legend) {
    if (entry.name.empty()) continue;
    const std::string name = fit_text(entry.name, drawing.width - 60, chart_text_size);
    const double width = 24 + text_width(name, chart_text_size);
    if (next.x + width > drawing.width - margin) next = {margin, next.y + 19};
    add_swatch(drawing, entry, next);
    drawing.marks.emplace_back(Label{{next.x + 24, next.y}, name});
    next.x += width + 14;
  }
  return next.y + 22;
}

void add_bottom_axis(Drawing& drawing, const Frame& plot, const AxisScale& axis_scale,
                     const std::string& label) {
  Shape grid{{}, faint_ink};
  for (const Tick& tick : axis_scale.ticks) {
    const double x = plot.left + plot.width * axis_scale.position(tick.value);
    grid.parts.push_back({{x, plot.top}, {x, plot.bottom() + 4}});
    drawing.marks.emplace_back(Label{{x, plot.bottom() + 15}, tick.text, Label::Align::centre});
  }
  drawing.marks.emplace_back(std::move(grid));
  drawing.marks.emplace_back(
      Shape{{{{plot.left, plot.bottom()}, {plot.right(), plot.bottom()}}}, soft_ink});
  if (label.empty()) return;
  drawing.marks.emplace_back(
      Label{{plot.left + plot.width / 2, plot.bottom() + 35}, label, Label::Align::centre});
}

double bottom_axis_height(const std::string& label) { return label.empty() ? 30 : 48; }

std::vector<Point> disc(Point centre, double radius) {
  constexpr int corners = 12;
  std::vector<Point> outline;
  for (int i = 0; i < corners; ++i) {
    const double angle = 2 * std::numbers::pi * i / corners;
    outline.push_back({centre.x + radius * std::cos(angle), centre.y + radius * std::sin(angle)});
  }
  return outline;
}

std::string fit_text(std::string text, double width, double size) {
  if (text_width(text, size) <= width) return text;
  text.resize(std::min<std::size_t>(text.size(), 1000));
  while (!text.empty() && text_width(text, size) > width - size) {
    while (text.size() > 1 && (text.back() & 0xC0) == 0x80) text.pop_back();
    text.pop_back();
  }
  return text + "…";
}

}  // namespace aedescast::report
