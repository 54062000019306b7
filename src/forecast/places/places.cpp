#include "forecast/places/places.h"

#include "core/fail.h"
#include "core/text.h"
#include "ingest/matching_names.h"

namespace aedescast::forecast {
namespace {

template <class Named>
std::vector<std::string> names_in(const Named& items) {
  std::vector<std::string> names;
  names.reserve(items.size());
  for (const auto& item : items) names.push_back(item.name);
  return names;
}

}  // namespace

ingest::RegionSource seeking(ingest::RegionSource source, std::span<const Place> places) {
  source.sought_names = names_in(places);
  return source;
}

Borders match_borders(std::vector<Region> regions, const ingest::RegionSource& source,
                      std::span<const Place> places, Log& log) {
  const std::string file = source.path.string();
  const std::vector<std::string> names = names_in(regions);
  const auto partners = ingest::match_names(names_in(places), names);
  Borders borders{std::move(regions), ingest::read_region_labels(source, names)};

  std::vector<std::string> unpaired = names;
  for (std::size_t i = 0; i < places.size(); ++i) {
    if (!partners[i]) continue;
    borders.regions[*partners[i]].name = places[i].name;
    unpaired[*partners[i]].clear();
  }
  std::erase(unpaired, "");
  std::vector<std::string> lost;
  for (std::size_t i = 0; i < places.size(); ++i) {
    if (partners[i]) continue;
    lost.push_back(fmt::format("'{}'", places[i].name));
    if (!unpaired.empty()) {
      lost.back() += fmt::format(" (nearest: '{}')", nearest(places[i].name, unpaired));
    }
  }
  if (!places.empty() && lost.size() == places.size()) {
    fail<InputError>(
        "{}: has none of the table's places: {}; give the field of their names with --name-field, "
        "or spell them alike",
        file, list_some(lost));
  }
  if (!lost.empty()) {
    log.warn(fmt::format(
        "{}: has no polygon for these places, which get no map and no weather from a grid: {}",
        file, join(lost)));
  }
  if (!places.empty() && !unpaired.empty()) {
    log.warn(
        fmt::format("{}: these polygons are not in the table, and get no forecast of counts: {}",
                    file, join(unpaired)));
  }
  return borders;
}

}  // namespace aedescast::forecast
