#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "core/log.h"
#include "ingest/csv/sheet.h"

namespace aedescast::ingest {

/// A column's name in lower case, without spaces, punctuation or accents.
struct HeaderKey {
  std::string whole;  ///< "tmaxf" for "Tmax (°F)" and for "tmax_f"
  std::string stem;   ///< "tmax"
  std::string unit;   ///< "f"; empty if there is none

  explicit HeaderKey(std::string_view name);
};

/// Removes the totals and remarks that stand under a table, with a note.
void drop_footers(Sheet& sheet, Log& log);

/// Finds the header and returns it, with the units that a row under it may give. Leaves in the
/// sheet only the rows of data, each as long as the header. A row that holds one of `key_names` is
/// preferred to others that look like a header.
std::vector<std::string> take_header(Sheet& sheet, const std::vector<std::string>& key_names,
                                     Log& log);

}  // namespace aedescast::ingest
