#include "forecast/observed_zone.h"

#include "core/fail.h"
#include "core/text.h"
#include "ingest/matching_names.h"

namespace aedescast::forecast {
namespace {

Zone zone_of_region(const ObservationSettings& settings, const Land& land, Log& log) {
  if (settings.regions.path.empty()) {
    fail<ConfigError>("observations.region: no file of regions; set observations.regions");
  }
  const std::vector<Region> regions = ingest::read_regions(settings.regions, log);
  std::vector<std::string> names;
  names.reserve(regions.size());
  for (const Region& region : regions) names.push_back(region.name);
  const bool takes_the_only = settings.region.empty() && regions.size() == 1;
  if (const auto index = takes_the_only ? std::optional<std::size_t>(0)
                                        : ingest::match_names({settings.region}, names).front()) {
    const Region& region = regions[*index];
    Zone zone = zone_of(region, land);
    if (zone.empty()) {
      fail<ConfigError>(
          "observations.region: '{}' covers no land cell of the grid ({}); choose "
          "another region or other inputs",
          region.name, land.grid().describe());
    }
    return zone;
  }
  if (settings.region.empty()) {
    fail<ConfigError>("observations.region: {} holds {} regions; name one, such as '{}'",
                      settings.regions.path.string(), names.size(), names.front());
  }
  fail<ConfigError>("observations.region: {} has no '{}'; did you mean '{}'?",
                    settings.regions.path.string(), settings.region,
                    nearest(settings.region, names));
}

}  // namespace

Zone observed_zone(const ObservationSettings& settings, const Land& land, Log& log) {
  // With a site or a point, the name only chooses among the places of the table of counts.
  const bool is_placed = land.size() == 1 || settings.latitude;
  const bool in_region = !settings.regions.path.empty() || (!settings.region.empty() && !is_placed);
  if (settings.latitude || settings.longitude) {
    if (!settings.latitude || !settings.longitude || in_region) {
      fail<ConfigError>(
          "observations: the place is unclear; give either a latitude and a "
          "longitude, or a region");
    }
    const auto cell = land.locate(*settings.latitude, *settings.longitude);
    if (!cell) {
      fail<ConfigError>(
          "observations.latitude: {}°N {}°E is not in a land cell of the grid ({}); "
          "move the point",
          *settings.latitude, *settings.longitude, land.grid().describe());
    }
    return {{static_cast<std::uint32_t>(*cell), 1}};
  }
  if (in_region) return zone_of_region(settings, land, log);
  if (land.size() > 1) log.note("the observations name no place, so they stand for the whole grid");
  Zone everywhere;
  for (std::uint32_t cell = 0; cell < land.size(); ++cell) everywhere.push_back({cell, 1});
  return everywhere;
}

}  // namespace aedescast::forecast
