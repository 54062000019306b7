#pragma once

#include "core/land.h"
#include "forecast/settings.h"
#include "ingest/csv/format.h"

namespace aedescast::forecast {

/// What is known of the force of infection, in infections a susceptible person and year, and how
/// hard to try for it.
struct AnchorSettings {
  std::optional<double> force;  ///< the same everywhere; or else from `force_file`
  std::filesystem::path force_file;
  std::string region_column;
  std::string value_column;
  ingest::CsvFormat format{"anchor"};
  double max_mosquitoes_per_person = 20;
  int max_runs = 15;

  bool given() const { return force || !force_file.empty(); }
};

void describe(SettingsTable& table, AnchorSettings& settings);

/// The force of infection in each cell, and NaN where it is not known. `place` has the polygons of
/// a table by region; a number or a raster holds only at the place that it names, if any.
Field known_force_of_infection(const AnchorSettings& settings, const ObservationSettings& place,
                               const Land& land, Log& log);

}  // namespace aedescast::forecast
