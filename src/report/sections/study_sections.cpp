#include <algorithm>
#include <cmath>

#include "core/table.h"
#include "report/charts/chart.h"
#include "report/sections/sections.h"
#include "report/wording.h"
#include "study/result_names.h"

namespace aedescast::report {
namespace {

/// What a refinement check makes finer.
struct RefinedQuantity {
  std::string name;     ///< in the column `refinement`
  std::string words;    ///< for titles
  std::string spacing;  ///< the column that shrinks
  std::string axis;
  std::string level;  ///< the column that tells its curves apart, and that column's unit
  std::string unit;
};

Chart refinement_curves(const Table& curves, const RefinedQuantity& refined) {
  Chart chart{"Infectious people, by " + refined.words, {"Day of the run"}, {"People"}};
  for (const std::string& level : distinct_texts(curves, refined.level)) {
    const Table days = rows_where(curves, refined.level, level);
    // Dashes let the curves underneath show, as they nearly coincide.
    chart.series.push_back({level + refined.unit, days.numbers(study::columns::day),
                            days.numbers(study::columns::infectious),
                            chart.series.empty() ? Mark::line : Mark::dashed_line});
  }
  return chart;
}

Chart refinement_errors(const Table& levels, const RefinedQuantity& refined) {
  // A row's error is that of the level before it, measured against this one.
  std::vector<double> spacing = levels.numbers(refined.spacing);
  std::vector<double> errors = levels.numbers(study::columns::relative_l2_error);
  const ChartAxis axis{.label = refined.axis,
                       .scale = Scale::log,
                       .minimum = 0.9 * spacing.back(),
                       .maximum = 1.1 * spacing.front()};
  spacing.pop_back();
  errors.erase(errors.begin());
  Chart chart{"Error against the next finer " + refined.words,
              axis,
              {"Relative L2 error of infectious people", Scale::log},
              {{"Measured", spacing, errors, Mark::line_and_points}}};
  if (spacing.size() < 2) return chart;
  for (const int order : {1, 2}) {
    const double end = errors.front() * std::pow(spacing.back() / spacing.front(), order);
    chart.series.push_back({fmt::format("Order {}", order),
                            {spacing.front(), spacing.back()},
                            {errors.front(), end},
                            Mark::dashed_line});
  }
  return chart;
}

void add_refinement_section(Page& page, const Table& errors, const Table& curves) {
  page.section("Refinement");
  page.paragraph(
      "The same run with ever shorter time steps and, on synthetic fields, ever finer grids. A "
      "difference between scenarios means something only if it is well above these errors.");
  const std::vector<RefinedQuantity> quantities{
      {"time_step", "time step", study::columns::step_days, "Step (days)",
       study::columns::step_days, " d"},
      {"grid", "grid", study::columns::cell_km, "Cell side (km)", study::columns::cells, " cells"}};
  for (const RefinedQuantity& refined : quantities) {
    const Table levels = rows_where(errors, study::columns::refinement, refined.name);
    if (levels.rows.size() < 2) continue;
    const double order = levels.numbers("observed_order").back();
    page.figure("verify_curves_" + refined.name,
                draw(refinement_curves(rows_where(curves, study::columns::refinement, refined.name),
                                       refined)));
    page.figure("verify_errors_" + refined.name, draw(refinement_errors(levels, refined)),
                std::isnan(order) ? "" : "The observed order is " + readable(order) + ".");
  }
  page.table(errors, "Each row is compared with the one above it.");
}

void add_sensitivity_section(Page& page, const Table& indices) {
  const ChartAxis variance_share{"Share of the variance"};
  page.section("Sensitivity");
  page.paragraph(
      "A first-order index is the share of a result's variance that one setting causes by itself, "
      "over the ranges given. The total index adds its interactions with the others. The lines are "
      "bootstrap intervals, which more samples narrow.");
  for (const std::string& result : distinct_texts(indices, study::columns::output)) {
    Table part = rows_where(indices, study::columns::output, result);
    if (std::isnan(part.numbers(study::columns::total).front())) {
      page.paragraph(result + " does not vary over these ranges.");
      continue;
    }
    const std::size_t total = part.find(study::columns::total).value_or(0);
    std::stable_sort(part.rows.begin(), part.rows.end(),
                     [&](const auto& a, const auto& b) { return a[total] > b[total]; });
    const auto bars = [&](const std::string& name, const std::string& column) {
      return Bars{name, part.numbers(column), part.numbers(column + "_low"),
                  part.numbers(column + "_high")};
    };
    page.figure("sensitivity_" + result,
                draw(BarChart{"Sobol indices of " + result,
                              variance_share,
                              part.texts(study::columns::setting),
                              {bars("First order", study::columns::first_order),
                               bars("Total", study::columns::total)},
                              true}));
  }
  page.table(indices);
}

}  // namespace

void add_study_sections(Page& page, const std::filesystem::path& directory) {
  if (const auto path = directory / study::files::verify; exists(path)) {
    add_refinement_section(page, ingest::read_written_csv(path),
                           ingest::read_written_csv(directory / study::files::verify_curves));
  }
  if (const auto path = directory / study::files::sensitivity; exists(path)) {
    add_sensitivity_section(page, ingest::read_written_csv(path));
  }
}

}  // namespace aedescast::report
