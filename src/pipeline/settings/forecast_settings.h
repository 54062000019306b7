#pragma once

#include <optional>
#include <vector>

#include "ingest/csv/observations.h"
#include "output/gis/regions.h"
#include "pipeline/settings/table.h"

namespace aedescast::pipeline {

/// What was counted, and where: at a point, in a region, or else over the whole domain.
struct ObservationSettings {
  ingest::ObservationFile file;
  std::optional<double> latitude;
  std::optional<double> longitude;
  output::RegionSource regions;
  std::string region;
  std::optional<double> reporting_rate;  ///< counted for each one modelled; unset: fitted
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

struct ForecastSettings {
  int days = 84;
  std::optional<Date> until;  ///< in place of `days`
  int step_days = 7;
  int max_members = 30;
  double infection_gain = 0.6;
  double susceptibility_gain = 0.02;
  int every = 1;  ///< counts between past forecasts
  std::optional<Date> hindcast_start;
};

void describe(SettingsTable& table, ObservationSettings& settings);
void describe(SettingsTable& table, ScoreSettings& settings);
void describe(SettingsTable& table, CalibrateSettings& settings);
void describe(SettingsTable& table, ForecastSettings& settings);

/// The four tables above, which the commands that use observations share.
struct EvidenceSettings {
  ObservationSettings observations;
  ScoreSettings score;
  CalibrateSettings calibrate;
  ForecastSettings forecast;
};

void describe(SettingsTable& table, EvidenceSettings& settings);

}  // namespace aedescast::pipeline
