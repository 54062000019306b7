#include "report/export/region_totals.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "core/aggregation.h"
#include "core/sums.h"
#include "core/text.h"

namespace aedescast::report {

void RegionTotals::add(const Variable& variable, Period days, const Field& values) {
  const int year = to_date(days.first, run_.calendar()).year;
  if (population_year_ != year) population_ = run_.population(year);
  population_year_ = year;

  Figures& figures = by_first_day_[days.first];
  figures.days = days;
  const bool first = figures.population.empty();
  for (const Zone& zone : zoning_.zones) {
    const SpatialAggregate region(run_.land(), population_, &zone);
    if (first) figures.population.push_back(region.people());
    figures.variables[variable.name].push_back(region(variable.over_space, values));
  }
  if (std::count(names_.begin(), names_.end(), variable.name) == 0) names_.push_back(variable.name);
}

Table RegionTotals::table(bool with_month) const {
  Table table;
  for (std::size_t region = 0; region < zoning_.regions.size(); ++region) {
    const double area_km2 =
        SpatialAggregate(run_.land(), population_, &zoning_.zones[region]).area_km2();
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
      const auto found = figures.variables.find("infections");
      const double infections =
          found != figures.variables.end() ? found->second[region] : std::nan("");
      put("population", people);
      put("infections", infections);
      put("incidence_per_100k", people > 0 ? 1e5 * infections / people : std::nan(""));
      for (const std::string_view name : names_) {
        if (name != "infections") put(name, figures.variables.at(name)[region]);
      }
      put("days", static_cast<double>(figures.days.days()));
      put("area_km2", area_km2);
    }
  }
  return table;
}

std::string describe_coverage(const ingest::Zoning& zoning, const ingest::RunFolder& run,
                              int year) {
  const Field population = run.population(year);
  const double everyone = total(population);
  double inside = 0;
  for (const Zone& zone : zoning.zones)
    inside += SpatialAggregate(run.land(), population, &zone).people();
  return fmt::format("{} {} {} people in {}, {:.1f}% of the run's", zoning.regions.size(),
                     zoning.regions.size() == 1 ? "region holds" : "regions hold",
                     with_thousands(inside), year, everyone > 0 ? 100 * inside / everyone : 0);
}

}  // namespace aedescast::report
