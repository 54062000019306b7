#include <algorithm>

#include "report/charts/chart_parts.h"
#include "report/wording.h"

namespace aedescast::report {
namespace {

double entry_or_nan(const std::vector<double>& values, std::size_t index) {
  return index < values.size() ? values[index] : std::nan("");
}

/// Draws one bar in its lane, with its interval and its value.
void add_bar(Drawing& drawing, const Frame& lane, const AxisScale& axis_scale, Scale scale,
             const Bars& bars, std::size_t category, Colour colour) {
  const double value = entry_or_nan(bars.values, category);
  if (!axis_scale.shows(value)) return;
  const auto x_of = [&](double at) {
    return lane.left +
           lane.width * axis_scale.position(std::clamp(at, axis_scale.low, axis_scale.high));
  };
  const Frame bar{x_of(0), lane.top + 1, x_of(value) - x_of(0), lane.height - 2};
  drawing.marks.emplace_back(Shape{{bar.corners()}, colour, Shape::Paint::filled});

  const double y = lane.top + lane.height / 2;
  double end = std::max(bar.left, bar.right());
  const double low = entry_or_nan(bars.low, category);
  const double high = entry_or_nan(bars.high, category);
  if (!std::isnan(low) && !std::isnan(high)) {
    drawing.marks.emplace_back(Shape{{{{x_of(low), y}, {x_of(high), y}},
                                      {{x_of(low), y - 3}, {x_of(low), y + 3}},
                                      {{x_of(high), y - 3}, {x_of(high), y + 3}}}});
    end = std::max(end, x_of(high));
  }
  drawing.marks.emplace_back(Label{{end + 5, y},
                                   scale == Scale::percent ? as_percent(value) : in_words(value),
                                   Label::Align::left,
                                   11});
}

}  // namespace

Drawing draw(const BarChart& chart) {
  Drawing drawing{chart.title, chart.wide ? full_page_width : half_page_width};
  std::vector<LegendEntry> legend;
  std::vector<double> values;
  for (const Bars& bars : chart.bars) {
    legend.push_back({bars.name, series_colour(bars.colour.value_or(legend.size()))});
    for (const auto* some : {&bars.values, &bars.low, &bars.high}) {
      values.insert(values.end(), some->begin(), some->end());
    }
  }
  const AxisScale axis_scale = fit_axis(chart.axis, values, Reach::zero, chart.wide ? 10 : 5);

  double name_width = 0;
  for (const std::string& name : chart.categories) {
    name_width = std::max(name_width, text_width(name, chart_text_size));
  }
  name_width = std::min(name_width, 0.4 * drawing.width);
  constexpr double gap = 8;
  const auto bar_count = static_cast<double>(chart.bars.size() * chart.categories.size());
  const double lane_height = std::clamp(200 / std::max(bar_count, 1.0), 13.0, 26.0);
  const double group_height = lane_height * static_cast<double>(chart.bars.size()) + gap;
  const Frame plot{name_width + 18, add_heading(drawing, legend) - 6,
                   drawing.width - name_width - 18 - 68,
                   group_height * static_cast<double>(chart.categories.size())};
  drawing.height = plot.bottom() + bottom_axis_height(chart.axis.label);
  add_bottom_axis(drawing, plot, axis_scale, chart.axis.label);

  Frame lane{plot.left, plot.top + gap / 2, plot.width, lane_height};
  for (std::size_t category = 0; category < chart.categories.size(); ++category) {
    drawing.marks.emplace_back(
        Label{{plot.left - 8, lane.top + (group_height - gap) / 2},
              fit_text(chart.categories[category], name_width, chart_text_size),
              Label::Align::right,
              chart_text_size,
              ink});
    for (std::size_t i = 0; i < chart.bars.size(); ++i) {
      add_bar(drawing, lane, axis_scale, chart.axis.scale, chart.bars[i], category,
              legend[i].colour);
      lane.top += lane_height;
    }
    lane.top += gap;
  }
  return drawing;
}

}  // namespace aedescast::report
