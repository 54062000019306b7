#pragma once

#include <map>
#include <memory>

#include "forecast/observations.h"
#include "forecast/places/places.h"

namespace aedescast::forecast {

class TableWeather;

/// What a forecast or a hindcast starts from, whichever way its places were given.
struct Inputs {
  pipeline::Config config;
  Settings settings;
  std::unique_ptr<ingest::Source> source = nullptr;
  const TableWeather* table = nullptr;  ///< the source, where the weather comes with the counts
  Period weather = {};                  ///< the days of observed weather

  std::vector<Place> places = {};  ///< those of the table of counts; empty without one
  std::map<Day, std::string> period_labels = {};
  /// Set where one place has a simulation to compare its counts with.
  std::optional<Observations> observations = {};

  /// Where the simulation's results are added up: the whole domain, which has no zone, and any
  /// districts; or else one region.
  std::vector<Place> areas = {};
  Borders borders = {};

  const std::filesystem::path& counts_file() const { return settings.observations.file.path; }
  Calendar calendar() const { return source->domain().calendar; }
};

/// Reads the weather, the counts and the polygons. Counts after `run.end` are left out.
Inputs read_inputs(pipeline::Config config, Settings settings, Log& log);

}  // namespace aedescast::forecast
