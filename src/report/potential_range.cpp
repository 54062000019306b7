#include "report/potential_range.h"

#include <fmt/format.h>

#include <algorithm>

#include "core/aggregation.h"
#include "core/statistics.h"
#include "ingest/results/establishment.h"

namespace aedescast::report {
namespace {

/// People and km² in the cells that have some property.
struct Extent {
  Field people;
  Field area_km2;
};

Extent extent_where(const Land& land, const Field& people, const auto& holds) {
  Extent extent{land.field(), land.field()};
  for (std::size_t cell = 0; cell < land.size(); ++cell) {
    if (!holds(cell)) continue;
    extent.people[cell] = people[cell];
    extent.area_km2[cell] = land.area_km2()[cell];
  }
  return extent;
}

/// The range and, where it is compared, the baseline's, the gain and the loss.
std::vector<Extent> extents_of(const PotentialRange& range, const Land& land, const Field& people) {
  const auto above_one = [&](const Field& index) {
    return extent_where(land, people, [&](std::size_t cell) { return index[cell] > 1; });
  };
  std::vector<Extent> extents{above_one(range.establishment)};
  if (range.baseline.empty()) return extents;
  extents.push_back(above_one(range.baseline));
  const Field changes = range_changes(range.establishment, range.baseline);
  for (const RangeChange change : {RangeChange::gained, RangeChange::lost}) {
    extents.push_back(extent_where(land, people, [&](std::size_t cell) {
      return changes[cell] == static_cast<double>(change);
    }));
  }
  return extents;
}

}  // namespace

PotentialRanges read_potential_ranges(const ingest::RunFolder& run,
                                      const ingest::RunFolder* baseline, Log& log) {
  const std::vector<std::string> written = ingest::establishment_species(run);
  if (written.empty()) return {};
  PotentialRanges ranges{{}, run.years(), {}};
  std::vector<std::string> compared;
  if (baseline != nullptr) {
    std::vector<int> shared = run.years();
    std::erase_if(shared, [&](int year) { return baseline->period(year) != run.period(year); });
    if (!shared.empty()) compared = ingest::establishment_species(*baseline);
    if (!compared.empty()) ranges.years = std::move(shared);
  }
  ranges.people = run.population(ranges.years.back());

  for (const std::string& species : written) {
    const std::string variable = ingest::establishment_variable(species);
    PotentialRange range{species, ingest::mean_establishment(run, variable, ranges.years)};
    if (std::ranges::any_of(std::span(range.establishment).first(run.land().size()),
                            [](double index) { return std::isnan(index); })) {
      log.warn(fmt::format(
          "{}: has cells in which no season year ends, and they count as outside every range; run "
          "a whole year",
          run.directory().string()));
    }
    if (std::ranges::find(compared, species) != compared.end()) {
      range.baseline = ingest::mean_establishment(*baseline, variable, ranges.years);
    } else if (baseline != nullptr) {
      log.warn(fmt::format(
          "{}: has no {} for the same years, so that range is not compared; run both alike, with "
          "output.establishment",
          baseline->directory().string(), variable));
    }
    ranges.species.push_back(std::move(range));
  }
  return ranges;
}

Field range_changes(const Field& establishment, const Field& baseline) {
  using enum RangeChange;
  Field changes(establishment.size(), no_value);
  for (std::size_t cell = 0; cell < changes.size(); ++cell) {
    if (std::isnan(establishment[cell] + baseline[cell])) continue;
    const bool could_before = baseline[cell] > 1;
    const RangeChange if_could_now = could_before ? both : gained;
    const RangeChange if_not = could_before ? lost : neither;
    changes[cell] = static_cast<double>(establishment[cell] > 1 ? if_could_now : if_not);
  }
  return changes;
}

Table range_table(const PotentialRanges& ranges, const Land& land, const ingest::Zoning* zoning) {
  Table table{{"species", "first_year", "last_year", "population", "people_in_range",
               "km2_in_range", "people_in_baseline_range", "km2_in_baseline_range", "people_gained",
               "km2_gained", "people_lost", "km2_lost"},
              {}};
  if (zoning != nullptr) table.columns.insert(table.columns.begin(), "region");
  for (const PotentialRange& range : ranges.species) {
    const std::vector<Extent> extents = extents_of(range, land, ranges.people);
    const auto add_row = [&](std::vector<Cell> row, const Zone* zone) {
      const SpatialAggregate place(land, ranges.people, zone);
      row.insert(row.end(), {range.species, static_cast<double>(ranges.years.front()),
                             static_cast<double>(ranges.years.back()), place.people()});
      for (const auto& [people, area_km2] : extents) {
        row.insert(row.end(), {place(OverSpace::sum, people), place(OverSpace::sum, area_km2)});
      }
      row.resize(table.columns.size(), no_value);
      table.rows.push_back(std::move(row));
    };
    if (zoning == nullptr) add_row({}, nullptr);
    for (std::size_t i = 0; zoning != nullptr && i < zoning->zones.size(); ++i) {
      add_row({zoning->regions[i].name}, &zoning->zones[i]);
    }
  }
  return table;
}

}  // namespace aedescast::report
