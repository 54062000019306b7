#pragma once

#include <string>

namespace aedescast::output {

/// Three significant digits, or a whole number from 100 on: "0.0123", "12.3", "71,634", "1.2×10⁻⁶".
/// NaN is a dash.
std::string readable(double value);

/// As `readable`, but "71.6 million" and "8.05 billion".
std::string in_words(double value);

/// "12.3%" for 0.123.
std::string as_percent(double share);

}  // namespace aedescast::output
