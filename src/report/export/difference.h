#pragma once

#include "core/table.h"

namespace aedescast::report {

/// Sets two tables side by side. Keeps the rows that agree in all the `keys`, and gives each other
/// column X that both have as X, X_baseline and X_difference (the first less the second).
Table difference_table(const Table& table, const Table& baseline,
                       const std::vector<std::string>& keys);

}  // namespace aedescast::report
