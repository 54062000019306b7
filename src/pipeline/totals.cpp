#include "pipeline/totals.h"

#include <algorithm>
#include <array>

#include "pipeline/engine.h"
#include "pipeline/result_names.h"

namespace aedescast::pipeline {
namespace {

struct OverviewColumn {
  const char* name;
  double DayTotals::*value;
  const Output* output = find_output(name);  ///< null where the column is no variable's total
};

const auto overview_table = std::to_array<OverviewColumn>({
    {"temperature", &DayTotals::temperature},
    {"precipitation", &DayTotals::precipitation},
    {"adults", &DayTotals::adults},
    {"suitability", &DayTotals::suitability},
    {"population", &DayTotals::population},
    {"infections", &DayTotals::infections},
    {"prevalence", &DayTotals::prevalence},
    {"r0", &DayTotals::r0},
    {"ever_infected", &DayTotals::ever_infected},
    {"infections_per_capita", &DayTotals::infections_per_capita},
    {"r0_hotspot_fraction", &DayTotals::r0_hotspot_fraction},
    {"doses_used", &DayTotals::doses_used},
    {"doses_unused", &DayTotals::doses_unused},
});
static_assert(sizeof(DayTotals) ==
                  (std::tuple_size_v<decltype(overview_table)> + 2) * sizeof(double),
              "every total must have a column");

double hotspot_fraction(const model::Epidemic& epidemic) {
  const Field& people = epidemic.state().people;
  const auto [inhabited, hotspots] = sum_over_blocks(people.size(), [&](Block block) {
    std::array<std::size_t, 2> cells{};
    for (std::size_t cell = block.begin; cell < block.end; ++cell) {
      cells[0] += people[cell] > 0 ? 1 : 0;
      cells[1] += epidemic.today().r0[cell] > 1 ? 1 : 0;
    }
    return cells;
  });
  return inhabited > 0 ? static_cast<double>(hotspots) / static_cast<double>(inhabited) : 0;
}

}  // namespace

DayTotals day_totals(Engine& engine) {
  DayTotals totals{.date = engine.date(), .population = engine.people()};
  const model::Epidemic* epidemic = engine.epidemic();
  for (const auto& [name, value, output] : overview_table) {
    if (output == nullptr || (output->file == MapFile::dengue && epidemic == nullptr)) continue;
    totals.*value = engine.total(*output);
  }
  if (epidemic == nullptr) return totals;
  totals.infections_per_capita = engine.infections_per_capita();
  totals.r0_hotspot_fraction = hotspot_fraction(*epidemic);
  totals.doses_used = engine.doses().used;
  totals.doses_unused = engine.doses().unused;
  return totals;
}

std::vector<std::string> overview_columns() {
  std::vector<std::string> columns{"date"};
  for (const OverviewColumn& column : overview_table) columns.emplace_back(column.name);
  return columns;
}

std::vector<Cell> overview_row(const DayTotals& day) {
  std::vector<Cell> row{to_string(day.date)};
  for (const OverviewColumn& column : overview_table) row.emplace_back(day.*column.value);
  return row;
}

std::vector<std::string> summary_columns() {
  return {columns::days,
          "population",
          columns::mean_adults,
          "infections",
          columns::incidence_per_100k,
          "peak_prevalence",
          "ever_infected_fraction",
          "infections_per_capita",
          "r0_hotspot_fraction",
          columns::doses_used,
          "doses_unused"};
}

std::vector<double> summarise(std::span<const DayTotals> days) {
  const auto sum = [&](double DayTotals::*value) {
    double so_far = 0;
    for (const DayTotals& day : days) so_far += day.*value;
    return so_far;
  };
  double infections_per_person = 0;
  double peak_prevalence = days.front().prevalence;
  for (const DayTotals& day : days) {
    infections_per_person += day.infections / (day.population > 0 ? day.population : 1);
    peak_prevalence = std::max(peak_prevalence, day.prevalence);
  }
  const auto count = static_cast<double>(days.size());
  return {count,
          days.back().population,
          sum(&DayTotals::adults) / count,
          sum(&DayTotals::infections),
          1e5 * infections_per_person,
          peak_prevalence,
          days.back().ever_infected,
          days.back().infections_per_capita,
          sum(&DayTotals::r0_hotspot_fraction) / count,
          sum(&DayTotals::doses_used),
          sum(&DayTotals::doses_unused)};
}

Table summary_by_year(std::span<const DayTotals> days) {
  Table table{summary_columns(), {}};
  table.columns.insert(table.columns.begin(), "year");
  for (auto first = days.begin(); first != days.end();) {
    const int year = first->date.year;
    const auto end = std::find_if(first, days.end(),
                                  [&](const DayTotals& day) { return day.date.year != year; });
    auto& row = table.rows.emplace_back(1, static_cast<double>(year));
    for (const double value : summarise({first, end})) row.emplace_back(value);
    first = end;
  }
  return table;
}

}  // namespace aedescast::pipeline
