#pragma once

#include <optional>
#include <vector>

#include "ingest/formats/netcdf_header.h"
#include "ingest/formats/variable_header.h"

namespace aedescast::ingest {

/// CF's rules for which stored numbers are values, in full. An `Encoding` holds only what can be
/// tested fast on numbers in single precision.
struct StoredNumbers {
  /// 2¹⁶ for unsigned numbers in a signed type of 16 bits, −2¹⁶ for the reverse, and mostly 0.
  double wrap = 0;
  std::vector<double> missing;
  double lowest = -HUGE_VAL;
  double highest = HUGE_VAL;

  /// The number with its intended sign.
  double unwrapped(double stored) const;
  /// The same, or NaN if it is no value.
  double value_of(double stored) const;
};

/// Sets a variable's encoding and valid range. Returns the rules that its encoding cannot hold,
/// which its storage must then apply.
std::optional<StoredNumbers> read_encoding(const NetcdfHeader& file,
                                           const NetcdfHeader::Entry& entry,
                                           VariableHeader& variable);

}  // namespace aedescast::ingest
