#include "output/gis/region_totals.h"

#include <fmt/core.h>

#include <cmath>
#include <numeric>

#include "core/text.h"

namespace aedescast::output {

void RegionTotals::add(Variable variable, Period days, const Field& values) {
  const int year = to_date(days.first, run_.calendar()).year;
  if (population_year_ != year) population_ = run_.population(year);
  population_year_ = year;

  Figures& figures = by_first_day_[days.first];
  figures.days = days;
  const bool first = figures.population.empty();
  for (const Zone& zone : zoning_.zones) {
    if (first) figures.population.push_back(zone_sum(zone, population_));
    figures.variables[variable].push_back(
        zone_value(zone, variable, values, run_.land(), population_));
  }
}

Table RegionTotals::table(bool with_month) const {
  Table table;
  for (std::size_t region = 0; region < zoning_.regions.size(); ++region) {
    const double area_km2 = zone_sum(zoning_.zones[region], run_.land().area_km2());
    for (const auto& [first_day, figures] : by_first_day_) {
      std::vector<Cell>& row = table.rows.emplace_back();
      const auto put = [&](std::string_view column, Cell cell) {
        if (table.rows.size() == 1) table.columns.emplace_back(column);
        row.push_back(std::move(cell));
      };
      const Date date = to_date(first_day, run_.calendar());
      put("region", zoning_.regions[region].name);
      put("year", static_cast<double>(date.year));
      if (with_month) put("month", static_cast<double>(date.month));

      const double people = figures.population[region];
      const auto found = figures.variables.find(Variable::infections);
      const double infections =
          found != figures.variables.end() ? found->second[region] : std::nan("");
      put("population", people);
      put("infections", infections);
      put("incidence_per_100k", people > 0 ? 1e5 * infections / people : std::nan(""));
      for (const auto& [variable, values] : figures.variables) {
        if (variable != Variable::infections) put(info(variable).name, values[region]);
      }
      put("days", static_cast<double>(figures.days.days()));
      put("area_km2", area_km2);
    }
  }
  return table;
}

std::string describe_coverage(const Zoning& zoning, const RunFolder& run, int year) {
  const Field population = run.population(year);
  const double everyone = std::accumulate(population.begin(), population.end(), 0.0);
  double inside = 0;
  for (const Zone& zone : zoning.zones) inside += zone_sum(zone, population);
  return fmt::format("{} {} {} people in {}, {:.1f}% of the run's", zoning.regions.size(),
                     zoning.regions.size() == 1 ? "region holds" : "regions hold",
                     with_thousands(inside), year, everyone > 0 ? 100 * inside / everyone : 0);
}

}  // namespace aedescast::output
