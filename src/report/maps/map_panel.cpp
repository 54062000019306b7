#include "report/maps/map_panel.h"

#include "report/charts/chart_parts.h"
#include "report/wording.h"

namespace aedescast::report {
namespace {

constexpr double panel_legend_width = 200;
constexpr double panel_gap = 8;

/// Dates spread over several years could all fall in one season.
std::vector<std::size_t> panel_dates(const MapFrames& maps) {
  const std::size_t end = maps.periods.size();
  std::size_t first = 0;
  while (maps.frequency != Frequency::yearly &&
         maps.periods[first].first <= maps.periods.back().last - 366) {
    ++first;
  }
  const std::size_t count = std::min<std::size_t>(end - first, 4);
  std::vector<std::size_t> dates;
  for (std::size_t i = 0; i < count; ++i) {
    dates.push_back(first + (2 * i + 1) * (end - first) / (2 * count));
  }
  return dates;
}

Raster map_raster(const Frame& frame, const Land& land, const auto& values, const auto& colour_of) {
  const Grid& grid = land.grid();
  Raster raster{frame, grid.columns(), std::vector(grid.size(), sea_colour)};
  for (std::size_t i = 0; i < land.size(); ++i) {
    if (std::isnan(values[i])) continue;
    raster.cells[(grid.rows() - 1 - land.row(i)) * grid.columns() + land.column(i)] =
        colour_of(values[i]);
  }
  return raster;
}

auto colours_on(const ColourScale& scale) {
  return [&scale](double value) { return scale.colour_at(scale.position(value)); };
}

void add_borders(Drawing& drawing, const Frame& frame, const std::vector<Border>& borders,
                 Ramp under) {
  std::vector<std::vector<Point>> lines;
  for (const Border& border : borders) {
    for (const auto& ring : border.rings) {
      for (Point& point : lines.emplace_back(ring)) {
        point = {frame.left + point.x * frame.width, frame.top + point.y * frame.height};
      }
    }
  }
  if (lines.empty()) return;
  drawing.marks.emplace_back(Shape{std::move(lines), border_colour(under), Shape::Paint::solid,
                                   0.7 * border_width(borders), border_opacity, frame});
}

void add_colour_bar(Drawing& drawing, const MapLayer& layer, Point at_left, double width) {
  const auto [x, y] = at_left;
  constexpr std::size_t shades = 128;
  Raster bar{{x, y + 4, width, 10}, shades, {}};
  for (std::size_t i = 0; i < shades; ++i) {
    bar.cells.push_back(layer.scale.colour_at(static_cast<double>(i) / (shades - 1)));
  }
  for (const Tick& tick : layer.ticks(bar.frame.width)) {
    const double at = x + bar.frame.width * layer.scale.position(tick.value);
    drawing.marks.emplace_back(Shape{{{{at, y + 14}, {at, y + 18}}}, soft_ink});
    drawing.marks.emplace_back(Label{{at, y + 26}, tick.text, Label::Align::centre, 11});
  }
  drawing.marks.emplace_back(std::move(bar));
}

void add_panel_legend(Drawing& drawing, const MapLayer& layer, Point left_middle) {
  const auto [x, y] = left_middle;
  drawing.marks.emplace_back(Label{{x, y - 26}, layer.title, Label::Align::left, 14, ink, true});
  drawing.marks.emplace_back(Label{{x, y - 9}, layer.units, Label::Align::left, 11});
  add_colour_bar(drawing, layer, left_middle, panel_legend_width - 24);
}

/// As wide as the page for a map that can use it.
Drawing start_map(const std::string& title, const Grid& grid) {
  return {title, map_aspect(grid) > 1.8 ? full_page_width : half_page_width};
}

/// Ends the drawing with a map whose top is at `top`.
void add_map(Drawing& drawing, double top, const Land& land, const Field& values,
             const auto& colour_of, std::span<const Region> regions) {
  constexpr double tallest = 570;
  const double aspect = map_aspect(land.grid());
  const double width = std::min(drawing.width - 2 * panel_gap, tallest * aspect);
  const Frame frame{panel_gap, top, width, width / aspect};
  drawing.marks.emplace_back(map_raster(frame, land, values, colour_of));
  add_borders(drawing, frame, borders_on_map(regions, land.grid(), 20'000), Ramp::blue_red);
  drawing.height = frame.bottom() + panel_gap;
}

}  // namespace

Drawing draw_map_panel(const MapFrames& maps, std::size_t run, const std::string& title,
                       Calendar calendar, std::span<const Region> regions) {
  const std::vector<std::size_t> dates = panel_dates(maps);
  const std::vector<Border> borders = borders_on_map(regions, maps.land.grid(), 20'000);
  const auto columns = static_cast<double>(dates.size());
  constexpr double left = 14 + panel_legend_width;
  const double width =
      std::min((full_page_width - left) / columns - panel_gap, 240 * maps.aspect());
  const double height = width / maps.aspect();
  const double column_width = std::max(width, 130.0) + panel_gap;
  const double row_height = std::max(height, 76.0) + panel_gap;

  Drawing drawing{title, left + columns * column_width};
  const double top = title.empty() ? 26 : add_heading(drawing, {}) + 10;
  if (title.empty()) drawing.title = "Maps at several dates";
  drawing.height = top + row_height * static_cast<double>(maps.layers.size());
  for (std::size_t row = 0; row < maps.layers.size(); ++row) {
    const MapLayer& layer = maps.layers[row];
    const double y = top + row_height * (static_cast<double>(row) + 0.5) - panel_gap / 2;
    add_panel_legend(drawing, layer, {14, y});
    for (std::size_t column = 0; column < dates.size(); ++column) {
      const double x = left + column_width * (static_cast<double>(column) + 0.5) - panel_gap / 2;
      if (row == 0) {
        drawing.marks.emplace_back(Label{{x, top - 12},
                                         readable(maps.periods[dates[column]], calendar),
                                         Label::Align::centre,
                                         12,
                                         ink});
      }
      const Frame frame{x - width / 2, y - height / 2, width, height};
      drawing.marks.emplace_back(
          map_raster(frame, maps.land, layer.frames[run][dates[column]], colours_on(layer.scale)));
      add_borders(drawing, frame, borders, layer.scale.ramp);
    }
  }
  return drawing;
}

Drawing draw_map(const Land& land, const Field& values, const MapLayer& layer,
                 std::span<const Region> regions) {
  Drawing drawing = start_map(layer.title, land.grid());
  const double top = add_heading(drawing, {});
  constexpr double bar_width = 240;
  add_colour_bar(drawing, layer, {3 * panel_gap, top - 12}, bar_width);
  drawing.marks.emplace_back(Label{{bar_width + 5 * panel_gap, top - 3}, layer.units});
  add_map(drawing, top + 28, land, values, colours_on(layer.scale), regions);
  return drawing;
}

Drawing draw_map(const Land& land, const Field& values, const std::string& title,
                 std::span<const Category> categories, std::span<const Region> regions) {
  Drawing drawing = start_map(title, land.grid());
  std::vector<LegendEntry> legend;
  for (const Category& category : categories) legend.push_back({category.name, category.colour});
  const auto colour_of = [&](double value) {
    return categories[static_cast<std::size_t>(value)].colour;
  };
  add_map(drawing, add_heading(drawing, legend), land, values, colour_of, regions);
  return drawing;
}

}  // namespace aedescast::report
