#pragma once

#include <string>

#include <vector>

#include "core/log.h"
#include "ingest/csv/sheet.h"

namespace aedescast::ingest {

/// Removes the totals and remarks that stand under a table, with a note.
void drop_footers(Sheet& sheet, Log& log);

/// Finds the header and returns it, with the units that a row under it may give. Leaves in the
/// sheet only the rows of data, none longer than the header. A row that holds one of `key_names` is
/// preferred to others that look like a header.
std::vector<std::string> take_header(Sheet& sheet, const std::vector<std::string>& key_names,
                                     Log& log);

}  // namespace aedescast::ingest
