#pragma once

#include <string>
#include <vector>

#include "core/table.h"

namespace aedescast::cli {

/// Prints these columns of a table that is too wide for a terminal, but for any that are empty.
void print_in_brief(const Table& table, const std::vector<std::string>& columns);

}  // namespace aedescast::cli
