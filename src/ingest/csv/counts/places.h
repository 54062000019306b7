#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "ingest/csv/csv.h"

namespace aedescast::ingest {

/// The column that the user chose, or else all that are named for a kind of place, such as
/// "district" or "adm_1_name".
Columns named_place_columns(const Csv& csv, const std::string& chosen);

/// A column of names that tells apart the rows of each time, if there is one. `times` is what
/// places a row in time.
Columns likely_place_column(const Csv& csv, const Columns& times);

struct Places {
  std::vector<std::string> names;  ///< in the file's order, each once
  std::vector<std::uint32_t> of_row;
};

/// A place is named by the column that has the most names. Namesakes get the other columns too:
/// "Bom Jesus, PI". With no columns there is one place, without a name.
Places read_places(const Csv& csv, Columns columns, Log& log);

/// The place called `region`, whatever its case and accents. Nothing if no region is named, or
/// there is only one place. Throws InputError if none has that name.
std::optional<std::size_t> choose_place(const std::vector<std::string>& names,
                                        const std::string& region, const std::string& file,
                                        Log& log);

/// Leaves the rows of the chosen place, or else all but those of totals.
void keep_wanted_places(Csv& csv, const Columns& columns, const std::string& region, Log& log);

}  // namespace aedescast::ingest
