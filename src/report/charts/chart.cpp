#include "report/charts/chart.h"

#include <algorithm>

#include "report/charts/chart_parts.h"

namespace aedescast::report {
namespace {

constexpr double band_opacity = 0.2;

/// The part of a drawing inside the axes.
struct Plot {
  Frame frame;
  AxisScale x;
  AxisScale y;

  Point at(double x_value, double y_value) const {
    // Far beyond the clip, yet within what a renderer's fixed-point numbers hold.
    const auto near = [](double position) { return std::clamp(position, -50.0, 50.0); };
    return {frame.left + frame.width * near(x.position(x_value)),
            frame.bottom() - frame.height * near(y.position(y_value))};
  }

  /// A little larger than the frame, so that marks on its edge are whole.
  Frame clip() const { return {frame.left - 4, frame.top - 4, frame.width + 8, frame.height + 8}; }
};

/// Keeps the first, highest, lowest and last of the points in each column of pixels.
std::vector<Point> thinned(const std::vector<Point>& line) {
  std::vector<Point> kept;
  for (auto first = line.begin(); first != line.end();) {
    const auto end = std::find_if(first, line.end(), [&](const Point& point) {
      return std::floor(point.x) != std::floor(first->x);
    });
    const auto [top, bottom] =
        std::minmax_element(first, end, [](const Point& a, const Point& b) { return a.y < b.y; });
    auto previous = line.end();
    for (const auto point : {first, std::min(top, bottom), std::max(top, bottom), end - 1}) {
      if (point != previous) kept.push_back(*point);
      previous = point;
    }
    first = end;
  }
  return kept;
}

void add_band(Drawing& drawing, const Plot& plot, const Band& band) {
  Shape area{{}, series_colour(band.colour), Shape::Paint::filled, 0, band_opacity, plot.clip()};
  std::vector<Point> upper;
  std::vector<Point> lower;
  const std::size_t count = std::min({band.x.size(), band.low.size(), band.high.size()});
  for (std::size_t i = 0; i <= count; ++i) {
    if (i < count && plot.x.shows(band.x[i]) && plot.y.shows(band.high[i]) &&
        !std::isnan(band.low[i])) {
      upper.push_back(plot.at(band.x[i], band.high[i]));
      lower.push_back(plot.at(band.x[i], plot.y.shows(band.low[i]) ? band.low[i] : plot.y.low));
    } else if (!upper.empty()) {
      std::vector<Point>& outline = area.parts.emplace_back(thinned(upper));
      lower = thinned(lower);
      outline.insert(outline.end(), lower.rbegin(), lower.rend());
      upper.clear();
      lower.clear();
    }
  }
  drawing.marks.emplace_back(std::move(area));
}

void add_series(Drawing& drawing, const Plot& plot, const Series& series, Colour colour) {
  std::vector<std::vector<Point>> stretches(1);
  const std::size_t count = std::min(series.x.size(), series.y.size());
  for (std::size_t i = 0; i < count; ++i) {
    if (plot.x.shows(series.x[i]) && plot.y.shows(series.y[i])) {
      stretches.back().push_back(plot.at(series.x[i], series.y[i]));
    } else if (!stretches.back().empty()) {
      stretches.emplace_back();
    }
  }
  using enum Shape::Paint;
  const bool crowded = count > 200;
  Shape line{{}, colour,     series.mark == Mark::dashed_line ? dashed : solid, crowded ? 1.4 : 2,
             1,  plot.clip()};
  Shape dots{{}, colour, filled, 0, 1, plot.clip()};
  const bool dotted = series.mark == Mark::points || series.mark == Mark::line_and_points;
  for (const auto& stretch : stretches) {
    if (series.mark != Mark::points && stretch.size() > 1) line.parts.push_back(thinned(stretch));
    if (!dotted && stretch.size() > 1) continue;
    for (const Point& point : stretch) dots.parts.push_back(disc(point, crowded ? 1.6 : 3));
  }
  if (!line.parts.empty()) drawing.marks.emplace_back(std::move(line));
  if (!dots.parts.empty()) drawing.marks.emplace_back(std::move(dots));
}

void add_guides(Drawing& drawing, const Plot& plot, const Chart& chart) {
  const auto add = [&](Point from, Point to, Label label) {
    drawing.marks.emplace_back(Shape{{{from, to}}, soft_ink, Shape::Paint::dashed});
    if (!label.text.empty()) drawing.marks.emplace_back(std::move(label));
  };
  for (const Guide& guide : chart.x_guides) {
    if (!(guide.value >= plot.x.low && guide.value <= plot.x.high)) continue;
    const Point top = plot.at(guide.value, plot.y.high);
    const bool on_left = plot.x.position(guide.value) > 0.75;
    add(top, plot.at(guide.value, plot.y.low),
        {{top.x + (on_left ? -5 : 5), top.y + 9},
         guide.label,
         on_left ? Label::Align::right : Label::Align::left});
  }
  for (const Guide& guide : chart.y_guides) {
    if (!(guide.value >= plot.y.low && guide.value <= plot.y.high)) continue;
    const Point right = plot.at(plot.x.high, guide.value);
    add(plot.at(plot.x.low, guide.value), right,
        {{right.x - 3, right.y - 9}, guide.label, Label::Align::right});
  }
}

std::vector<LegendEntry> chart_legend(const Chart& chart) {
  std::vector<LegendEntry> legend;
  for (const Series& series : chart.series) {
    legend.push_back(
        {series.name, series_colour(series.colour.value_or(legend.size())), series.mark});
  }
  double clear = 1;
  for (std::size_t i = 0; i < chart.bands.size(); ++i) {
    const Band& band = chart.bands[i];
    clear = (i > 0 && chart.bands[i - 1].colour == band.colour ? clear : 1) * (1 - band_opacity);
    legend.push_back({band.name, series_colour(band.colour), std::nullopt, 1 - clear});
  }
  return legend;
}

Plot fit_plot(const Chart& chart, const Drawing& drawing, double top) {
  std::vector<double> xs;
  std::vector<double> ys;
  const auto add = [&](const std::vector<double>& x, const std::vector<double>& y) {
    xs.insert(xs.end(), x.begin(), x.end());
    ys.insert(ys.end(), y.begin(), y.end());
  };
  for (const Series& series : chart.series) add(series.x, series.y);
  for (const Band& band : chart.bands) {
    add(band.x, band.low);
    add({}, band.high);
  }
  for (const Guide& guide : chart.y_guides) ys.push_back(guide.value);

  Plot plot{{},
            fit_axis(chart.x, xs, Reach::data, chart.wide ? 14 : 7),
            fit_axis(chart.y, ys, Reach::near_zero, 6)};
  double tick_width = 0;
  for (const Tick& tick : plot.y.ticks) {
    tick_width = std::max(tick_width, text_width(tick.text, chart_text_size));
  }
  const double left = tick_width + (chart.y.label.empty() ? 16 : 36);
  plot.frame = {left, top, drawing.width - left - 28, chart.wide ? 270.0 : 230.0};
  return plot;
}

}  // namespace

Drawing draw(const Chart& chart) {
  Drawing drawing{chart.title, chart.wide ? full_page_width : half_page_width};
  const std::vector<LegendEntry> legend = chart_legend(chart);
  const Plot plot = fit_plot(chart, drawing, add_heading(drawing, legend));
  const Frame& frame = plot.frame;
  drawing.height = frame.bottom() + bottom_axis_height(chart.x.label);

  Shape grid{{}, faint_ink};
  for (const Tick& tick : plot.y.ticks) {
    const double y = plot.at(plot.x.low, tick.value).y;
    grid.parts.push_back({{frame.left, y}, {frame.right(), y}});
    drawing.marks.emplace_back(Label{{frame.left - 7, y}, tick.text, Label::Align::right});
  }
  drawing.marks.emplace_back(std::move(grid));
  drawing.marks.emplace_back(
      Label{.at = {14, frame.top + frame.height / 2},
            .text = fit_text(chart.y.label, frame.height + 50, chart_text_size),
            .align = Label::Align::centre,
            .upright = true});
  add_bottom_axis(drawing, frame, plot.x, chart.x.label);

  for (const Band& band : chart.bands) add_band(drawing, plot, band);
  for (std::size_t i = 0; i < chart.series.size(); ++i) {
    add_series(drawing, plot, chart.series[i], legend[i].colour);
  }
  add_guides(drawing, plot, chart);
  return drawing;
}

std::vector<double> day_numbers(const std::vector<std::string>& dates, Calendar calendar) {
  std::vector<double> days;
  for (const std::string& text : dates) {
    const auto date = parse_date(text);
    days.push_back(date ? to_day(*date, calendar) : std::nan(""));
  }
  return days;
}

}  // namespace aedescast::report
