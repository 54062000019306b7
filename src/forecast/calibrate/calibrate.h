#pragma once

#include <string>

#include "forecast/score/score.h"

namespace aedescast::forecast {

struct Calibration {
  /// A row for each fitted setting, then the reporting rate, the dispersion and the log-likelihood.
  /// A setting that has no effect has no fitted value.
  Table fitted;
  /// Each led by a column `period`: "training", then "held_out" if there are later counts.
  Scores scores;
  std::string configuration;  ///< TOML, with the fitted values in place
};

/// Fits `calibrate.parameters` and the reporting rate to the counts of the training period. Later
/// counts take no part until the fit is done.
Calibration calibrate(const Document& document, Log& log, const Progress& progress = {});

}  // namespace aedescast::forecast
