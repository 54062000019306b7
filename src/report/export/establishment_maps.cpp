#include "report/export/establishment_maps.h"

#include <fmt/format.h>

#include "ingest/results/establishment.h"
#include "report/export/qgis_style.h"
#include "report/potential_range.h"

namespace aedescast::report {
namespace {

void write_each_year(MapFolder& maps, const std::string& variable, const std::string& description) {
  const MapKind kind{variable, description, "1",
                     [](const ValueRange& /*range*/) { return establishment_scale; }};
  for (const int year : maps.run().years()) {
    YearMap file(maps, kind, year, false);
    file.write(maps.run().period(year), ingest::read_establishment(maps.run(), variable, year));
    file.commit();
  }
}

output::BandLabel label_of_changes(const std::string& description) {
  output::BandLabel label{description, "1"};
  for (std::size_t value = 0; value < range_change_categories.size(); ++value) {
    label.metadata[fmt::format("value_{}", value)] = range_change_categories.at(value).name;
  }
  return label;
}

}  // namespace

void export_establishment(MapFolder& maps, const ingest::RunFolder* baseline,
                          const ingest::Zoning* zoning, Log& log) {
  const PotentialRanges ranges = read_potential_ranges(maps.run(), baseline, log);
  if (ranges.species.empty()) return;
  const std::string years = fmt::format("{} to {}", ranges.years.front(), ranges.years.back());
  for (const auto& [species, establishment, in_baseline] : ranges.species) {
    const std::string variable = ingest::establishment_variable(species);
    const std::string meaning = fmt::format("eggs of Aedes {} after a year, from one", species);
    write_each_year(maps, variable, meaning);
    if (species == "albopictus") {
      write_each_year(maps, "e0", "diapausing eggs after a year, from one (Metelmann's E0)");
    }
    maps.write_map(variable, {fmt::format("{} (geometric mean of {})", meaning, years), "1"},
                   establishment, qgis_style(establishment_scale, 1));
    if (in_baseline.empty()) continue;
    maps.write_map(variable + "_change",
                   label_of_changes(fmt::format(
                       "where Aedes {} could establish, against the baseline, {}", species, years)),
                   range_changes(establishment, in_baseline), qgis_style(range_change_categories));
  }
  const Land& land = maps.run().land();
  output::write_csv(maps.directory() / "establishment.csv", range_table(ranges, land));
  if (zoning == nullptr) return;
  output::write_csv(maps.directory() / "regions_establishment.csv",
                    range_table(ranges, land, zoning));
}

}  // namespace aedescast::report
