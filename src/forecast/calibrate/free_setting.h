#pragma once

#include <string>
#include <vector>

#include "pipeline/config.h"

namespace aedescast::forecast {

/// A setting to fit, with its bounds laid on 0…1. Positive bounds are laid out by their logarithms.
struct FreeSetting {
  std::string key;
  double low = 0;
  double high = 1;
  double start = 0;        ///< its value in the configuration, moved within the bounds
  bool has_effect = true;  ///< on the likelihood, as far as is known

  double value_at(double position) const;
  double position_of(double value) const;
};

/// Reads `calibrate.parameters`. Throws ConfigError for a key that is not a real-valued setting of
/// a run, and for bounds that it cannot take.
std::vector<FreeSetting> free_settings(const std::vector<Assignment>& parameters,
                                       pipeline::Config config);

}  // namespace aedescast::forecast
