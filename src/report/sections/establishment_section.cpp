#include <fmt/format.h>

#include "core/statistics.h"
#include "report/maps/blocks.h"
#include "report/maps/map_panel.h"
#include "report/sections/run_sections.h"
#include "report/wording.h"

namespace aedescast::report {
namespace {

/// Geometric means, within the range of the colours so that one zero does not blank a block.
Field establishment_by_block(const Blocks& blocks, const Field& index) {
  Field positions(index.size());
  Field known(index.size());
  for (std::size_t cell = 0; cell < index.size(); ++cell) {
    positions[cell] = establishment_scale.position(index[cell]);
    known[cell] = std::isnan(index[cell]) ? 0 : 1;
  }
  Field means = blocks.sums(positions);
  known = blocks.sums(known);
  for (std::size_t block = 0; block < means.size(); ++block) {
    means[block] =
        known[block] > 0 ? establishment_scale.value_at(means[block] / known[block]) : no_value;
  }
  return means;
}

std::vector<Headline> range_headlines(const Table& totals) {
  std::vector<Headline> headlines;
  for (std::size_t row = 0; row < totals.rows.size(); ++row) {
    const auto figure = [&](const char* column) { return totals.numbers(column)[row]; };
    const std::string species = totals.texts("species")[row];
    headlines.push_back({in_words(figure("people_in_range")),
                         fmt::format("people where {} could live", species),
                         as_percent(figure("people_in_range") / figure("population")) + " of all"});
    if (std::isnan(figure("people_gained"))) continue;
    headlines.push_back({in_words(figure("people_gained")),
                         fmt::format("people where {} newly could", species),
                         in_words(figure("people_lost")) + " where it no longer could"});
  }
  return headlines;
}

void add_range_maps(Page& page, const PotentialRanges& ranges, const Land& land,
                    std::span<const Region> regions) {
  const Blocks blocks(land, least_block_side(land.grid()));
  for (const auto& [species, establishment, baseline] : ranges.species) {
    const Field index = establishment_by_block(blocks, establishment);
    const MapLayer layer{{"establishment", "1", "", OverSpace::mean_by_area, OverTime::mean},
                         fmt::format("Where Aedes {} could establish", species),
                         "eggs after a year, from one; above 1 it can stay",
                         {},
                         establishment_scale};
    page.figure("establishment_" + species, draw_map(blocks.land(), index, layer, regions));
    if (baseline.empty()) continue;
    page.figure(
        fmt::format("establishment_{}_change", species),
        draw_map(blocks.land(), range_changes(index, establishment_by_block(blocks, baseline)),
                 fmt::format("Aedes {}, against the baseline", species), range_change_categories,
                 regions));
  }
}

/// The regions with most people in a new range, or else in a range, come first.
Table readable_region_ranges(const Table& by_region, bool compared) {
  std::vector<std::pair<const char*, const char*>> shown{
      {"region", "Region"},
      {"species", "Species"},
      {"population", "People"},
      {"people_in_range", "where it could live"}};
  if (compared) {
    shown.insert(shown.end(), {{"people_gained", "newly"}, {"people_lost", "no longer"}});
  }
  Table table;
  for (const auto& [column, heading] : shown) table.columns.emplace_back(heading);
  for (const std::size_t row :
       largest_first(by_region.numbers(compared ? "people_gained" : "people_in_range"))) {
    std::vector<Cell>& cells = table.rows.emplace_back();
    for (const auto& [column, heading] : shown) {
      cells.push_back(by_region.rows[row][by_region.find(column).value_or(0)]);
    }
  }
  return table;
}

}  // namespace

void add_establishment_section(Page& page, const ShownRuns& shown, const PotentialRanges& ranges,
                               const ingest::Zoning& zoning) {
  if (ranges.species.empty()) return;
  const Land& land = shown.run().land();
  const Period years{year_period(ranges.years.front(), shown.calendar()).first,
                     year_period(ranges.years.back(), shown.calendar()).last};
  page.section("Establishment");
  page.paragraph(fmt::format(
      "A species could live where one egg a hectare leaves more than one a year later, in {}{}. "
      "That says what the climate allows, and not that the species has arrived.",
      ranges.years.size() > 1 ? "the geometric mean of " : "", readable(years, shown.calendar())));
  page.headlines(range_headlines(range_table(ranges, land)));
  if (land.size() > 1) add_range_maps(page, ranges, land, zoning.regions);
  if (zoning.regions.empty()) return;
  page.table(readable_region_ranges(range_table(ranges, land, &zoning), shown.compared()));
}

}  // namespace aedescast::report
