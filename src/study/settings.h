#pragma once

#include <string>
#include <vector>

#include "core/settings/table.h"

namespace aedescast::study {

struct SweepSettings {
  bool keep_maps = false;
  int max_runs = 10'000;
  std::vector<Assignment> axes;  ///< every other key in the table
};

struct VerifySettings {
  int days = 0;                      ///< 0: the whole run
  std::vector<double> step_days;     ///< empty: the run's, halved twice
  std::vector<double> grid_factors;  ///< empty: 1, 1.5 and 2.25
};

struct SensitivitySettings {
  std::vector<Assignment> ranges;
  std::vector<Assignment> log_ranges;
  std::vector<Assignment> choices;
  std::vector<std::string> outputs;  ///< empty: incidence, or adults where dengue is off
  int samples = 256;
  int seed = 1;
  int resamples = 1000;
  double confidence = 0.95;
  int max_runs = 200'000;
};

void describe(SettingsTable& table, SweepSettings& sweep);
void describe(SettingsTable& table, VerifySettings& verify);
void describe(SettingsTable& table, SensitivitySettings& sensitivity);

}  // namespace aedescast::study
