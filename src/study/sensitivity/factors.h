#pragma once

#include <vector>

#include "study/settings.h"

namespace aedescast::study {

/// A setting that a sensitivity analysis varies, and how its values are spread.
struct Factor {
  enum class Spread { even, logarithmic, choice };

  Spread spread;
  std::string key;
  std::string origin;
  Value::List values;  ///< the two ends of a range, or the choices
  bool whole = false;  ///< the setting takes only whole numbers

  /// The value that has this fraction of the spread below it, from 0 up to but not including 1.
  Assignment at(double fraction) const;

  /// The key and value that read back as this factor.
  Member as_setting() const;
};

/// Ranges, then logarithmic ranges, then choices. Throws ConfigError.
std::vector<Factor> read_factors(const Document& document, const SensitivitySettings& settings);

}  // namespace aedescast::study
