#pragma once

#include <span>

#include "core/table.h"

namespace aedescast {

/// Adds one line of what `to_csv` gives, for tables that are too long to hold.
void append_csv_row(std::string& csv, std::span<const Cell> row);

}  // namespace aedescast
