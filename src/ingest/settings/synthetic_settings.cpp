#include "ingest/settings/settings.h"

namespace aedescast::ingest {

void describe(SettingsTable& table, SyntheticWorld& world) {
  const auto key = [](const char* name) { return std::string("synthetic.") + name; };
  table.integer(
      key("cells"), world.cells, "", {1, 4000},
      "Cells along each side of the generated world, which is a square plane unless region is set");
  table.number(key("side_km"), world.side_km, "km", {0.1, 4000},
               "Length of each side of the plane");
  table.number(key("latitude"), world.latitude, "°N", {-70, 70},
               "Latitude of the plane's centre, which sets the day length");
  table.number(key("longitude"), world.longitude, "°E", {-150, 150},
               "Longitude of the plane's centre, which only places it on a map");
  table.box(key("region"), world.region, "A box on the globe, in place of the plane");
  table.number(key("resolution"), world.resolution, "degrees", {0.001, 90}, "Cell size in the box");
  table.flag(key("coast"), world.coast, "Put sea in the south-west");

  table.number(key("mean_temperature"), world.mean_temperature, "°C", {-30, 40},
               "Mean temperature over the year and the land");
  table.flag(key("seasonal"), world.seasonal, "Give temperature and rain their seasons");
  table.number(key("amplitude"), world.amplitude, "°C", {0, 30},
               "How much warmer than the mean the warmest day of the year is");
  table.number(key("peak_day"), world.peak_day, "day of the year", {0, 366}, "The warmest day");
  table.flag(key("spatial"), world.spatial, "Let the weather differ from place to place");
  table.choice(key("anomaly"), world.anomaly, {"gradient", "bumps", "mixed"},
               "Pattern of the warm and the cool places");
  table.number(key("anomaly_amplitude"), world.anomaly_amplitude, "°C", {0, 30},
               "Roughly how far the warm and the cool places differ from the mean");
  table.number(key("daily_range"), world.daily_range, "°C", {0, 30},
               "Difference between each day's minimum and maximum temperature");

  table.number(key("mean_rain"), world.mean_rain, "mm/day", {0, 50},
               "Mean rain over all days, wet and dry");
  table.number(key("rain_seasonality"), world.rain_seasonality, "", any_fraction,
               "Seasonal amplitude of the rain, as a share of its mean");
  table.number(key("rain_peak_day"), world.rain_peak_day, "day of the year", {0, 366},
               "The middle of the wet season");
  table.number(key("wet_day_share"), world.wet_day_share, "", {0.05, 1}, "Share of days with rain");

  table.integer(key("cities"), world.cities, "", {0, 100}, "Number of cities");
  table.number(key("city_density"), world.city_density, "people/km²", {0, 5e4},
               "Density at the centre of the largest city; the n-th largest has 1/n of it");
  table.number(
      key("city_radius"), world.city_radius, "", {0.001, 1},
      "Width of each bell-shaped city: its standard deviation, as a share of the world's side");
  table.number(key("rural_density"), world.rural_density, "people/km²", {0, 5e4},
               "Density of people everywhere, to which the cities add");
  table.integer(key("seed"), world.seed, "", {0, 1e7},
                "Random seed for the places of cities, the warm and cool places, and the wet days");
}

}  // namespace aedescast::ingest
