#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "output/table.h"

namespace aedescast::output {

/// The values that a column holds, in the order in which they first appear.
std::vector<std::string> distinct_texts(const Table& table, std::string_view column);

/// The rows that hold `text` in a column.
Table rows_where(const Table& table, std::string_view column, const std::string& text);

/// The rows of a column with no negative values, from the largest down. NaN comes last.
std::vector<std::size_t> largest_first(const std::vector<double>& values);

}  // namespace aedescast::output
