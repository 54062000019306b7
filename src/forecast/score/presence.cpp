#include "forecast/score/presence.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/fail.h"
#include "core/statistics.h"
#include "core/sums.h"
#include "core/text.h"
#include "forecast/score/auc.h"
#include "ingest/settings/settings.h"

namespace aedescast::forecast {
namespace {

/// A point in a cell of sea, as many ports are, goes to the nearest land beside that cell.
std::optional<std::size_t> land_cell_of(LonLat point, const Land& land) {
  std::optional<std::size_t> best = land.locate(point.latitude, point.longitude);
  const Grid& grid = land.grid();
  if (best || !grid.locate(point.latitude, point.longitude)) return best;
  const auto distance = [&](std::size_t cell) {
    return distance_km(point, {land.longitude(cell), land.latitude(cell)});
  };
  for (const int north : {-1, 0, 1}) {
    for (const int east : {-1, 0, 1}) {
      const auto cell = land.locate(point.latitude + north * grid.latitude.step,
                                    point.longitude + east * grid.longitude.step);
      if (cell && (!best || distance(*cell) < distance(*best))) best = cell;
    }
  }
  return best;
}

/// A cell counts once, however many records it has, and one finding outweighs any absences.
struct RecordedCells {
  std::vector<std::size_t> present;
  Field absent;  ///< 1 where it was only looked for
};

RecordedCells recorded_cells(const ingest::PresenceRecords& records, const Land& land, Log& log) {
  RecordedCells cells{{}, land.field()};
  std::vector<bool> found(land.size());
  std::size_t off_land = 0;
  for (const auto& [place, present] : records.points) {
    const auto cell = land_cell_of(place, land);
    if (!cell) {
      ++off_land;
      continue;
    }
    if (present && !found[*cell]) cells.present.push_back(*cell);
    if (present) found[*cell] = true;
    cells.absent[*cell] = found[*cell] ? 0 : 1;
  }
  if (off_land > 0) {
    log.note(fmt::format("{} of the {} records of {} lie off the run's land and are left out",
                         off_land, records.points.size(), records.species));
  }
  return cells;
}

/// Holds any map against the records of one species.
class MapJudge {
 public:
  MapJudge(const ScoredMaps& maps, const Field& density, std::string species, RecordedCells cells)
      : maps_(maps),
        species_(std::move(species)),
        cells_(std::move(cells)),
        equally_peopled_(equally_peopled_land(maps.land.area_km2(), density, cells_.present)) {}

  static std::vector<std::string> columns() {
    return {"species",      "map",       "auc_land",      "auc_people",   "auc_equally_peopled",
            "auc_absences", "threshold", "records_above", "people_above", "present_cells",
            "absent_cells"};
  }

  std::vector<Cell> row(const std::string& name, const Field& map, double threshold) const {
    const auto present = static_cast<double>(cells_.present.size());
    const auto above = std::ranges::count_if(
        cells_.present, [&](std::size_t cell) { return map[cell] > threshold; });
    return {species_,
            name,
            auc(map, cells_.present, maps_.land.area_km2()),
            auc(map, cells_.present, maps_.people),
            auc(map, cells_.present, equally_peopled_),
            auc(map, cells_.present, cells_.absent),
            threshold,
            static_cast<double>(above) / present,
            people_above(map, threshold) / total(maps_.people),
            present,
            total(cells_.absent)};
  }

  double people_above(const Field& map, double threshold) const {
    double people = 0;
    for (std::size_t cell = 0; cell < maps_.land.size(); ++cell) {
      if (map[cell] > threshold) people += maps_.people[cell];
    }
    return people;
  }

  /// The lowest value of the map that has no more than so many people above it.
  double threshold_for(const Field& map, double people) const {
    std::vector<std::size_t> order(maps_.land.size());
    std::iota(order.begin(), order.end(), std::size_t{0});
    std::ranges::sort(order, std::greater(), [&](std::size_t cell) { return map[cell]; });
    for (const std::size_t cell : order) {
      people -= maps_.people[cell];
      if (people < -0.5) return map[cell];
    }
    return std::nextafter(map[order.back()], -HUGE_VAL);
  }

 private:
  const ScoredMaps& maps_;
  std::string species_;
  RecordedCells cells_;
  Field equally_peopled_;
};

}  // namespace

void describe(SettingsTable& table, PresenceSettings& settings) {
  ingest::PresenceFile& file = settings.file;
  table.path("presence.path", file.path,
             "CSV of places where a mosquito or dengue was found, or looked for in vain");
  table.text(
      "presence.species", file.species,
      "What the records are of: albopictus, aegypti or dengue; if unset, all that the file names");
  table.text("presence.latitude_column", file.latitude_column,
             "Header of the latitudes, where it is none of the usual ones");
  table.text("presence.longitude_column", file.longitude_column,
             "Header of the longitudes, where it is none of the usual ones");
  table.text("presence.value_column", file.value_column,
             "Header of the findings: 1 or 0, present or absent, or a count");
  ingest::describe_undated_format(table, file.format);
}

std::vector<ingest::PresenceRecords> load_presence(const PresenceSettings& settings, Log& log) {
  const std::vector<std::string> known{"albopictus", "aegypti", "dengue"};
  const std::string& species = settings.file.species;
  if (!species.empty() && std::ranges::find(known, species) == known.end()) {
    fail<ConfigError>("presence.species = \"{}\" is not allowed; give one of: {}", species,
                      join(known));
  }
  return ingest::read_presence(settings.file, known, log);
}

Table score_presence(const ScoredMaps& maps, std::span<const ingest::PresenceRecords> records,
                     Log& log) {
  Field density = maps.land.field();
  for (std::size_t cell = 0; cell < maps.land.size(); ++cell) {
    density[cell] = maps.people[cell] / maps.land.area_km2()[cell];
  }
  Table table{MapJudge::columns(), {}};
  std::vector<std::string> problems;
  for (const ingest::PresenceRecords& one : records) {
    const auto first_map = std::ranges::find(maps.model, one.species, &ScoredMap::subject);
    if (first_map == maps.model.end()) {
      problems.push_back(fmt::format(
          "the run has no map of {}; {}", one.species,
          one.species == "dengue" ? "set dengue.enabled" : "run it with --preset two-vectors"));
      continue;
    }
    RecordedCells cells = recorded_cells(one, maps.land, log);
    if (cells.present.empty()) {
      problems.push_back(fmt::format(
          "no finding of {} lies on the run's land ({}); check the area, and the order of latitude "
          "and longitude",
          one.species, maps.land.grid().describe()));
      continue;
    }
    if (cells.present.size() < 30) {
      log.warn(fmt::format("{} was found in only {} of the run's cells, so its scores are rough",
                           one.species, cells.present.size()));
    }
    const MapJudge judge(maps, density, one.species, std::move(cells));
    for (const ScoredMap& map : maps.model) {
      if (map.subject != one.species) continue;
      table.rows.push_back(judge.row(map.name, map.values, map.threshold));
    }
    // A rival takes in as many people as the model does, so that their shares of records compare.
    const double people = judge.people_above(first_map->values, first_map->threshold);
    const auto add_rival = [&](const char* name, const Field& map) {
      table.rows.push_back(judge.row(name, map, judge.threshold_for(map, people)));
    };
    add_rival("mean_temperature", maps.mean_temperature);
    add_rival("coldest_month", maps.coldest_month);
    add_rival("people_per_km2", density);
  }
  if (table.rows.empty()) fail<InputError>("presence: {}", join(problems, ". Also, "));
  for (const std::string& problem : problems) log.warn("presence: " + problem);
  return table;
}

}  // namespace aedescast::forecast
