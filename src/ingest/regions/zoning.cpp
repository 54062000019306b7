#include "ingest/regions/zoning.h"

#include <algorithm>

#include "core/fail.h"
#include "core/parallel.h"
#include "core/text.h"

namespace aedescast::ingest {
namespace {

[[noreturn]] void refuse_regions_off_land(const RegionSource& source,
                                          const std::vector<Region>& regions, const Land& land) {
  Region all;
  for (const Region& region : regions) {
    all.polygons.insert(all.polygons.end(), region.polygons.begin(), region.polygons.end());
  }
  const Box box = bounds(all);
  fail<InputError>(
      "{}: its polygons ({:.4g}…{:.4g}°N, {:.4g}…{:.4g}°E) miss the land of the run's grid ({}); "
      "check that it is the right file, and its CRS",
      source.path.string(), box.south, box.north, box.west, box.east, land.grid().describe());
}

/// The sum of the zones' fractions of each cell.
Field cover_of(const std::vector<Zone>& zones, const Land& land) {
  Field covered = land.field();
  for (const Zone& zone : zones) {
    for (const CellFraction& part : zone) covered[part.cell] += part.fraction;
  }
  return covered;
}

void claim_whole_cells(std::vector<Zone>& zones, const Field& covered) {
  for (Zone& zone : zones) {
    for (CellFraction& part : zone) part.fraction /= std::min(covered[part.cell], 1.0);
  }
}

}  // namespace

Zoning read_zoning(const RegionSource& source, const Land& land, Log& log) {
  std::vector<Region> regions = read_regions(source, log);
  std::vector<Zone> zones(regions.size());
  parallel_for(regions.size(), [&](std::size_t i) { zones[i] = zone_of(regions[i], land); });
  if (std::all_of(zones.begin(), zones.end(), [](const Zone& zone) { return zone.empty(); })) {
    refuse_regions_off_land(source, regions, land);
  }

  Zoning zoning;
  std::vector<std::string> off_land;
  for (std::size_t i = 0; i < regions.size(); ++i) {
    if (zones[i].empty()) {
      off_land.push_back(regions[i].name);
      continue;
    }
    zoning.regions.push_back(std::move(regions[i]));
    zoning.zones.push_back(std::move(zones[i]));
  }
  if (!off_land.empty()) {
    log.warn(fmt::format("{}: regions that cover none of the run's land are left out: {}",
                         source.path.string(), list_some(off_land)));
  }
  const Field covered = cover_of(zoning.zones, land);
  if (source.whole_cells) claim_whole_cells(zoning.zones, covered);
  // Real borders leave slivers that are not worth a warning.
  if (*std::max_element(covered.begin(), covered.end()) > 1.05) {
    log.warn(source.path.string() + ": some regions overlap, so their sum counts people twice");
  }
  return zoning;
}

}  // namespace aedescast::ingest
