#include "pipeline/totals.h"

#include <algorithm>
#include <array>

namespace aedescast::pipeline {
namespace {

struct OverviewColumn {
  const char* name;
  double DayTotals::*value;
};

constexpr auto overview_table = std::to_array<OverviewColumn>({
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

}  // namespace

std::vector<std::string> overview_columns() {
  std::vector<std::string> columns{"date"};
  for (const OverviewColumn& column : overview_table) columns.emplace_back(column.name);
  return columns;
}

std::vector<output::Cell> overview_row(const DayTotals& day) {
  std::vector<output::Cell> row{to_string(day.date)};
  for (const OverviewColumn& column : overview_table) row.emplace_back(day.*column.value);
  return row;
}

std::vector<std::string> summary_columns() {
  return {"days",
          "population",
          "mean_adults",
          "infections",
          "incidence_per_100k",
          "peak_prevalence",
          "ever_infected_fraction",
          "infections_per_capita",
          "r0_hotspot_fraction",
          "doses_used",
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

output::Table summary_by_year(std::span<const DayTotals> days) {
  output::Table table{summary_columns(), {}};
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
