#include "report/sections/sections.h"

#include <algorithm>
#include <cmath>
#include <map>

#include "core/statistics.h"
#include "core/table.h"
#include "core/text.h"
#include "pipeline/result_names.h"
#include "report/charts/chart.h"
#include "report/wording.h"
#include "study/result_names.h"

namespace aedescast::report {
namespace {

/// What a run takes from each axis of the sweep.
using SweepLabels = std::vector<std::string>;

/// One result of every run, to be drawn along any axis. The axes that a chart does not show stay as
/// they are in the reference run.
class SweepCharts {
 public:
  SweepCharts(const Table& runs, std::size_t axes, std::size_t reference_row)
      : runs_(runs), axes_(axes) {
    for (std::size_t row = 0; row < runs.rows.size(); ++row) {
      SweepLabels labels(axes);
      for (std::size_t axis = 0; axis < axes; ++axis) labels[axis] = to_text(runs.rows[row][axis]);
      rows_[labels] = row;
      if (row == reference_row) reference_ = labels;
    }
  }

  std::string name(std::size_t axis) const {
    const std::string& key = runs_.columns[axis];
    if (key == "scenario.warming") return "warming";
    return key == "vaccination.strategy" ? "strategy" : key;
  }

  /// With `relative`, each value is the change from the first value of `along`.
  Drawing draw_along(std::size_t along, std::optional<std::size_t> across,
                     const std::vector<double>& results, const std::string& title,
                     const ChartAxis& scale, bool relative = false) const {
    SweepLabels categories = labels_of(along);
    const std::string first = categories.front();
    if (relative && !is_numeric(along)) categories.erase(categories.begin());
    std::vector<Bars> groups;
    for (const std::string& member : across ? series_of(*across) : SweepLabels{""}) {
      SweepLabels labels = reference_;
      if (across) labels[*across] = member;
      labels[along] = first;
      const double base = result_at(labels, results);
      Bars& group = groups.emplace_back(Bars{across ? series_name(*across, member) : "", {}});
      for (const std::string& category : categories) {
        labels[along] = category;
        const double result = result_at(labels, results);
        group.values.push_back(!relative ? result : base > 0 ? result / base - 1 : no_value);
      }
    }
    if (!is_numeric(along)) return draw(BarChart{title, scale, categories, groups});

    const bool warming = runs_.columns[along] == "scenario.warming";
    const ChartAxis swept{warming ? "Warming (°C)" : name(along)};
    Chart chart{title, swept, scale};
    std::map<double, std::size_t> ascending;
    for (std::size_t i = 0; i < categories.size(); ++i) {
      ascending[parse_number(categories[i]).value_or(0)] = i;
    }
    for (const Bars& group : groups) {
      Series& line = chart.series.emplace_back(Series{group.name, {}, {}, Mark::line_and_points});
      for (const auto& [x, index] : ascending) {
        line.x.push_back(x);
        line.y.push_back(group.values[index]);
      }
    }
    return draw(chart);
  }

  /// Says what a chart of these axes leaves out.
  std::string caption(std::size_t along, std::optional<std::size_t> across) const {
    std::vector<std::string> held;
    for (std::size_t axis = 0; axis < axes_; ++axis) {
      if (axis != along && axis != across) held.push_back(name(axis) + " = " + reference_[axis]);
    }
    std::string text = held.empty() ? "" : "With " + join(held) + ".";
    if (across && labels_of(*across).size() > most_series) {
      text += fmt::format(" Only the first {} values of {} are drawn.", most_series, name(*across));
    }
    return text;
  }

  SweepLabels labels_of(std::size_t axis) const {
    return distinct_texts(runs_, runs_.columns[axis]);
  }

 private:
  static constexpr std::size_t most_series = 7;

  bool is_numeric(std::size_t axis) const {
    return std::all_of(runs_.rows.begin(), runs_.rows.end(),
                       [&](const auto& row) { return std::holds_alternative<double>(row[axis]); });
  }

  SweepLabels series_of(std::size_t axis) const {
    SweepLabels labels = labels_of(axis);
    labels.resize(std::min(labels.size(), most_series));
    return labels;
  }

  std::string series_name(std::size_t axis, const std::string& label) const {
    if (runs_.columns[axis] != "scenario.warming") return label;
    return (label.starts_with('-') ? "" : "+") + label + " °C";
  }

  double result_at(const SweepLabels& labels, const std::vector<double>& results) const {
    const auto found = rows_.find(labels);
    return found == rows_.end() ? no_value : results[found->second];
  }

  const Table& runs_;
  std::size_t axes_;
  std::map<SweepLabels, std::size_t> rows_;
  SweepLabels reference_;
};

std::optional<std::size_t> first_positive(const std::vector<double>& values) {
  const auto found = std::find_if(values.begin(), values.end(), [](double x) { return x > 0; });
  if (found == values.end()) return std::nullopt;
  return static_cast<std::size_t>(found - values.begin());
}

/// The axes that have more than one value: warming, then the strategy, then the rest.
std::vector<std::size_t> axes_to_draw(const Table& runs, std::size_t axes) {
  std::vector<std::size_t> order;
  for (std::size_t axis = 0; axis < axes; ++axis) {
    if (distinct_texts(runs, runs.columns[axis]).size() > 1) order.push_back(axis);
  }
  for (const char* key : {"vaccination.strategy", "scenario.warming"}) {
    std::stable_partition(order.begin(), order.end(),
                          [&](std::size_t axis) { return runs.columns[axis] == key; });
  }
  return order;
}

void add_sweep_figures(Page& page, const Table& runs, std::size_t axes, std::size_t reference) {
  const std::vector<std::size_t> order = axes_to_draw(runs, axes);
  if (order.empty()) return;
  const SweepCharts charts(runs, axes, reference);
  const bool dengue = !std::isnan(runs.numbers(pipeline::columns::incidence_per_100k)[reference]);
  const std::vector<double> results =
      runs.numbers(dengue ? pipeline::columns::incidence_per_100k : pipeline::columns::mean_adults);
  const std::string result = dengue ? "Incidence" : "Adult mosquitoes";

  const std::size_t main = order[0];
  const auto second = order.size() > 1 ? std::optional(order[1]) : std::nullopt;
  const std::string by =
      " by " + charts.name(main) + (second ? " and " + charts.name(*second) : std::string());
  page.figure("sweep",
              charts.draw_along(main, second, results, result + by,
                                {dengue ? "Infections per 100,000 people" : "Mean adults"}),
              charts.caption(main, second));
  if (const auto averted = runs.numbers(study::columns::infections_averted);
      first_positive(averted)) {
    page.figure("sweep_averted",
                charts.draw_along(main, second, averted, "Infections averted" + by, {"People"}),
                charts.caption(main, second));
  }
  for (const std::size_t axis : std::span(order).subspan(1)) {
    const ChartAxis change{"Change from " + charts.labels_of(axis).front(), Scale::percent};
    page.figure(
        "sweep_" + runs.columns[axis],
        charts.draw_along(axis, main, results, result + " by " + charts.name(axis), change, true),
        charts.caption(axis, main));
  }
}

}  // namespace

void add_sweep_section(Page& page, const std::filesystem::path& directory) {
  if (!exists(directory / study::files::sweep)) return;
  const Table runs = ingest::read_written_csv(directory / study::files::sweep);
  const std::vector<double> days = runs.numbers(pipeline::columns::days);
  const std::size_t axes = runs.find(pipeline::columns::days).value_or(0);
  page.section("Sweep");
  const auto failed =
      std::count_if(days.begin(), days.end(), [](double x) { return std::isnan(x); });
  page.paragraph(fmt::format(
      "Every combination of {}: {} in all. Results are for each whole run.{}",
      join(std::span(runs.columns).first(axes)), readable(static_cast<double>(days.size())),
      failed > 0 ? fmt::format(" {} failed, and the table's last column says why.", failed) : ""));

  // Strategies are all alike in a run without doses, so one with doses makes the better reference.
  auto reference = first_positive(runs.numbers(pipeline::columns::doses_used));
  if (!reference) reference = first_positive(days);
  if (reference) add_sweep_figures(page, runs, axes, *reference);
  page.table(runs);
}

}  // namespace aedescast::report
