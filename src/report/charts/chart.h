#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/calendar.h"
#include "report/charts/drawing.h"

namespace aedescast::report {

enum class Scale {
  linear,   ///< a y axis takes in zero unless the values are far from it
  percent,  ///< linear, for shares: 0.25 is marked "25%"
  log,      ///< values at or below zero are left out
  date,     ///< values are `Day` numbers in the axis's calendar
};

struct ChartAxis {
  std::string label = {};
  Scale scale = Scale::linear;
  Calendar calendar = Calendar::standard;
  std::optional<double> minimum = {};  ///< the default fits the data
  std::optional<double> maximum = {};
};

enum class Mark { line, dashed_line, points, line_and_points };

/// Colours are places in a palette for colour-blind readers: 0 blue, 1 vermilion, 2 green, 3 pink,
/// 4 orange, 5 sky blue, 6 black, and this one.
inline constexpr std::size_t grey_series = 7;

/// NaN leaves a gap. Long lines are thinned to what the picture can show, peaks kept.
struct Series {
  std::string name;  ///< in the legend, unless it is empty
  std::vector<double> x;
  std::vector<double> y;
  Mark mark = Mark::line;
  std::optional<std::size_t> colour = {};  ///< the default is the series's own index
};

/// A shaded range under the lines. Bands of one colour darken where they overlap, so that listing
/// the widest first makes a fan chart.
struct Band {
  std::string name;
  std::vector<double> x;
  std::vector<double> low;
  std::vector<double> high;
  std::size_t colour = 0;
};

/// A dashed line across the chart, such as R0 = 1 or the day of a forecast.
struct Guide {
  double value = 0;
  std::string label = {};
};

struct Chart {
  std::string title;
  ChartAxis x = {};
  ChartAxis y = {};
  std::vector<Series> series = {};
  std::vector<Band> bands = {};
  std::vector<Guide> x_guides = {};
  std::vector<Guide> y_guides = {};
  bool wide = false;  ///< takes the page's whole width and not half
};

/// One bar for each category. NaN leaves a bar out.
struct Bars {
  std::string name;
  std::vector<double> values;
  std::vector<double> low = {};  ///< the ends of intervals; empty for none
  std::vector<double> high = {};
  std::optional<std::size_t> colour = {};  ///< as for a Series
};

/// Horizontal bars in groups, which leaves room for long names.
struct BarChart {
  std::string title;
  ChartAxis axis = {};
  std::vector<std::string> categories = {};
  std::vector<Bars> bars = {};
  bool wide = false;
};

Drawing draw(const Chart& chart);
Drawing draw(const BarChart& chart);

/// A column of dates as values for a date axis. Text that is no date gives NaN.
std::vector<double> day_numbers(const std::vector<std::string>& dates, Calendar calendar);

}  // namespace aedescast::report
