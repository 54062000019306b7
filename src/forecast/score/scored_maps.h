#pragma once

#include "forecast/settings.h"
#include "pipeline/config.h"

namespace aedescast::forecast {

/// A map that should be high where something is found.
struct ScoredMap {
  std::string subject;  ///< a species, or "dengue"
  std::string name;
  Field values;
  double threshold = 0;  ///< above which the map says that it is there
};

/// A run boiled down to maps, and the simpler maps that they have to beat.
struct ScoredMaps {
  Land land;
  Field people;  ///< in the last year
  std::vector<ScoredMap> model = {};
  Field mean_temperature = {};  ///< °C
  Field coldest_month = {};     ///< °C, in the mean over the years
};

/// From what a finished run wrote. Temperature is read again from its inputs.
ScoredMaps maps_of_run(const std::filesystem::path& directory, const ScoreSettings& when, Log& log);

/// From a run in memory.
ScoredMaps maps_of_simulation(pipeline::Config config, const ScoreSettings& when, Log& log,
                              const Progress& progress);

}  // namespace aedescast::forecast
