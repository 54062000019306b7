#pragma once

#include <string>

#include "ingest/csv/csv.h"

namespace aedescast::ingest {

// The names under which tables hold weather. `chosen` is the value of the key `setting`.
ColumnName mean_temperature_column(std::string setting, std::string chosen);
ColumnName rain_column(std::string setting, std::string chosen);
/// `word` is "min" or "max".
ColumnName extreme_temperature_column(const std::string& word, std::string setting,
                                      std::string chosen);

}  // namespace aedescast::ingest
