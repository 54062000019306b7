#pragma once

#include <memory>
#include <optional>

#include "ingest/source.h"

namespace aedescast::ingest {

/// Generated weather and people: the `[synthetic]` table. Every field is a function of position,
/// so a finer grid samples the same world.
struct SyntheticWorld {
  enum class Anomaly { gradient, bumps, mixed };

  int cells = 20;             ///< along each side of a plane
  double side_km = 200;       ///< of the plane
  double latitude = 15;       ///< of its centre
  double longitude = 100;     ///< of its centre
  std::optional<Box> region;  ///< a box on the globe, in place of the plane
  double resolution = 0.1;    ///< degrees, in the box
  bool coast = false;         ///< put sea in the south-west

  double mean_temperature = 24;  ///< °C
  bool seasonal = true;
  double amplitude = 4;  ///< °C
  double peak_day = 200;
  bool spatial = true;
  Anomaly anomaly = Anomaly::mixed;
  double anomaly_amplitude = 1.5;  ///< °C
  double daily_range = 8;          ///< °C, from minimum to maximum

  double mean_rain = 5;           ///< mm/day
  double rain_seasonality = 0.7;  ///< amplitude as a share of the mean
  double rain_peak_day = 220;
  double wet_day_share = 0.5;

  int cities = 4;
  double city_density = 3000;  ///< people/km² at the centre of the largest
  double city_radius = 0.06;   ///< its standard deviation, as a share of the side
  double rural_density = 100;  ///< people/km²
  int seed = 1;
};

/// The request must name its years. The source also covers the year after them.
std::unique_ptr<Source> open_synthetic(const SyntheticWorld& world, const Request& request);

}  // namespace aedescast::ingest
