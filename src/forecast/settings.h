#pragma once

#include <optional>
#include <vector>

#include "core/settings/table.h"
#include "ingest/csv/observations.h"
#include "ingest/regions/read_regions.h"

namespace aedescast::forecast {

/// What was counted, and where: at a point, in a region, or else over the whole domain.
struct ObservationSettings {
  ingest::ObservationFile file;
  std::optional<double> latitude;
  std::optional<double> longitude;
  ingest::RegionSource regions;
  std::string region;
  std::optional<double> reporting_rate;  ///< counted for each one modelled; unset: fitted
  int delay = 0;                         ///< latest intervals that a forecast leaves out
};

struct ScoreSettings {
  std::optional<Date> start;
  std::optional<Date> end;
};

struct CalibrateSettings {
  std::optional<Date> train_start;
  std::optional<Date> train_end;
  std::vector<Assignment> parameters;  ///< a setting's key, and its [low, high]
  int max_runs = 1000;
};

/// The endemic channel, whose upper edge is the threshold of an outbreak.
struct ChannelSettings {
  int years = 5;
  double percentile = 75;
  std::optional<double> deviations;  ///< above the mean, in place of the percentile
};

enum class Covariates { both, weather, mosquitoes };

/// 78 weeks, and 18 months too.
inline constexpr int longest_forecast_days = 550;

struct ForecastSettings {
  std::filesystem::path table;
  int days = 84;
  std::optional<Date> until;  ///< in place of `days`
  int step_days = 7;
  int max_members = 30;
  double infection_gain = 0.6;
  double susceptibility_gain = 0.02;
  int every = 1;  ///< counts between past forecasts
  std::optional<Date> hindcast_start;
  ChannelSettings channel;
  Covariates covariates = Covariates::both;
  std::filesystem::path prior;  ///< empty: the program's own
  int seed = 1;
};

void describe(SettingsTable& table, ObservationSettings& settings);
void describe(SettingsTable& table, ScoreSettings& settings);
void describe(SettingsTable& table, CalibrateSettings& settings);
void describe(SettingsTable& table, ForecastSettings& settings);

/// The four tables above, which the commands that use observations share.
struct Settings {
  ObservationSettings observations;
  ScoreSettings score;
  CalibrateSettings calibrate;
  ForecastSettings forecast;
};

void describe(SettingsTable& table, Settings& settings);

/// Of `forecast.days` and `forecast.until` the later wins, as a flag should over the file.
Settings read_forecast_settings(const Document& document);

}  // namespace aedescast::forecast
