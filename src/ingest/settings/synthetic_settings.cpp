#include "ingest/settings/settings.h"

namespace aedescast::ingest {

void describe(SettingsTable& table, SyntheticWorld& world) {
  const auto key = [](const char* name) { return std::string("synthetic.") + name; };
  table.integer(key("cells"), world.cells, "", {1, 4000}, "Cells along each side of the plane");
  table.number(key("side_km"), world.side_km, "km", {0.1, 4000},
               "Length of each side of the plane");
  table.number(key("latitude"), world.latitude, "°N", {-70, 70},
               "Centre of the plane, which sets the day length");
  table.number(key("longitude"), world.longitude, "°E", {-150, 150}, "Places the plane on a map");
  table.box(key("region"), world.region, "A box on the globe, in place of the plane");
  table.number(key("resolution"), world.resolution, "degrees", {0.001, 90}, "Cell size in the box");
  table.flag(key("coast"), world.coast, "Put sea in the south-west");

  table.number(key("mean_temperature"), world.mean_temperature, "°C", {-30, 40},
               "Over the year and the land");
  table.flag(key("seasonal"), world.seasonal, "Give temperature and rain their seasons");
  table.number(key("amplitude"), world.amplitude, "°C", {0, 30},
               "From the mean to the warmest day");
  table.number(key("peak_day"), world.peak_day, "day of the year", {0, 366}, "The warmest day");
  table.flag(key("spatial"), world.spatial, "Let the weather differ from place to place");
  table.choice(key("anomaly"), world.anomaly, {"gradient", "bumps", "mixed"},
               "Pattern of the warm and the cool places");
  table.number(key("anomaly_amplitude"), world.anomaly_amplitude, "°C", {0, 30},
               "About how far they lie from the mean");
  table.number(key("daily_range"), world.daily_range, "°C", {0, 30},
               "From a day's minimum to its maximum");

  table.number(key("mean_rain"), world.mean_rain, "mm/day", {0, 50}, "Over wet and dry days");
  table.number(key("rain_seasonality"), world.rain_seasonality, "", any_fraction,
               "Seasonal amplitude of the rain, as a share of its mean");
  table.number(key("rain_peak_day"), world.rain_peak_day, "day of the year", {0, 366},
               "The middle of the wet season");
  table.number(key("wet_day_share"), world.wet_day_share, "", {0.05, 1}, "Share of days with rain");

  table.integer(key("cities"), world.cities, "", {0, 100}, "Number of cities");
  table.number(key("city_density"), world.city_density, "people/km²", {0, 5e4},
               "At the centre of the largest; the n-th has 1/n of it");
  table.number(key("city_radius"), world.city_radius, "", {0.001, 1},
               "Standard deviation of a city, as a share of the side");
  table.number(key("rural_density"), world.rural_density, "people/km²", {0, 5e4},
               "Everywhere, beneath the cities");
  table.integer(key("seed"), world.seed, "", {0, 1e7},
                "Chooses the places of cities and bumps, and the wet days");
}

}  // namespace aedescast::ingest
