#include "forecast/settings.h"

#include "core/fail.h"
#include "ingest/settings/settings.h"

namespace aedescast::forecast {

void describe(SettingsTable& table, ObservationSettings& settings) {
  describe(table, settings.file);

  table.number("observations.latitude", settings.latitude, "°N", {-90, 90},
               "With the longitude, the cell of a grid that the counts come from");
  table.number("observations.longitude", settings.longitude, "°E", {-180, 360},
               "With the latitude, the cell of a grid that the counts come from");
  table.path("observations.regions", settings.regions.path,
             "File of polygons, for counts that come from a region");
  table.text("observations.region", settings.region, "Name of the one place or region to use");
  table.text("observations.name_field", settings.regions.name_field,
             "Field that holds the regions' names, if the file has several");
  table.text("observations.layer", settings.regions.layer,
             "Layer that holds the regions, where there are several");
  table.number("observations.reporting_rate", settings.reporting_rate, "", {1e-15, 1e15},
               "Reported cases for each infection, or a trap's catch for each modelled egg or "
               "adult; if unset, it is fitted");
  table.integer("observations.delay", settings.delay, "intervals", {0, 366},
                "Latest intervals that forecasts leave out, as their reports are still coming in");
}

void describe(SettingsTable& table, ScoreSettings& settings) {
  table.date("score.start", settings.start,
             "First day to score; if unset, the first of the counts");
  table.date("score.end", settings.end, "Last day to score; if unset, the last of the counts");
}

void describe(SettingsTable& table, CalibrateSettings& settings) {
  table.date("calibrate.train_start", settings.train_start,
             "First day of the counts to fit; if unset, the first that there is");
  table.date("calibrate.train_end", settings.train_end,
             "Last day of the counts to fit; later ones are only scored");
  table.open_table(
      "calibrate.parameters", settings.parameters,
      "List the settings to fit, each with its bounds, as in dengue.immunity_years = [1, 50]");
  table.integer("calibrate.max_runs", settings.max_runs, "", {10, 1e6},
                "Most runs of the model that the search may make");
}

void describe(SettingsTable& table, ForecastSettings& settings) {
  table.path("forecast.table", settings.table,
             "Table of counts and weather by place, in place of all other inputs");
  table.integer("forecast.days", settings.days, "days", {1, longest_forecast_days},
                "How far to go past the last day of observed weather or counts");
  table.date("forecast.until", settings.until, "Last day to forecast, in place of forecast.days");
  table.integer("forecast.step_days", settings.step_days, "days", {1, 365},
                "Length of each step of the maps and of forecast.csv");
  table.integer("forecast.max_members", settings.max_members, "", {1, 200},
                "Largest number of earlier years whose weather stands in for the coming weather; "
                "the latest are taken");
  table.number("forecast.infection_gain", settings.infection_gain, "", {0, 1},
               "How far each case count pulls the modelled infections towards it, on a log scale: "
               "0 is not at all, and 1 is all the way");
  table.number("forecast.susceptibility_gain", settings.susceptibility_gain, "", {0, 1},
               "How far each case count likewise corrects the susceptible people, who set how fast "
               "infection grows");
  table.integer("forecast.every", settings.every, "counts", {1, 1000},
                "Make a past forecast only at every n-th count, which saves time when learning "
                "from them and in a hindcast");
  table.date("forecast.hindcast_start", settings.hindcast_start,
             "First day that a hindcast scores; if unset, the day after calibrate.train_end, or "
             "else two years into the counts");
  table.integer("forecast.channel_years", settings.channel.years, "years", {1, 100},
                "Number of recent years whose counts give the usual range for the time of year, "
                "the endemic channel");
  table.number("forecast.channel_percentile", settings.channel.percentile, "%", {0, 100},
               "Percentile of the endemic channel that is the threshold for an outbreak");
  table.number("forecast.channel_deviations", settings.channel.deviations, "", {0, 10},
               "Put the threshold this many standard deviations above the channel's mean, in place "
               "of the percentile");
  table.choice("forecast.covariates", settings.covariates, {"both", "weather", "mosquitoes"},
               "What the forecast of counts uses besides the counts");
  table.path("forecast.prior", settings.prior,
             "What was learnt from other countries, as a file from fit-prior, in place of the one "
             "that is built in");
  table.integer("forecast.seed", settings.seed, "", {0, 2e9}, "Seed of the forecast's samples");
}

void describe(SettingsTable& table, Settings& settings) {
  describe(table, settings.observations);
  describe(table, settings.score);
  describe(table, settings.calibrate);
  describe(table, settings.forecast);
}

Settings read_forecast_settings(const Document& document) {
  auto settings = read_settings<Settings>(document);
  const Assignment* days = document.find("forecast.days");
  const Assignment* until = document.find("forecast.until");
  if (days != nullptr && until != nullptr && days > until) settings.forecast.until.reset();
  for (const char* key : {"observations.path", "input", "synthetic", "scenario", "control"}) {
    const Assignment* other = document.find(key);
    if (other == nullptr || settings.forecast.table.empty()) continue;
    fail<ConfigError>(
        "{} ({}): has no effect beside forecast.table, which brings both the counts and the "
        "weather; remove one of the two, or give the table as --observations with weather of its "
        "own",
        other->key, other->origin);
  }
  return settings;
}

}  // namespace aedescast::forecast
