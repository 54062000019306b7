#pragma once

#include <string_view>
#include <vector>

#include "ingest/csv/sheet.h"

namespace aedescast::ingest {

/// Reads the numbers of a sheet whose rows are all data, and all of one length.
///
/// "1.234" and "1,234" are each a fraction in one country and a thousand in another. The other
/// numbers of the column settle it, or else those of the sheet, or else the user.
class NumberReader {
 public:
  explicit NumberReader(const Sheet& sheet) : sheet_(sheet) {}

  /// NaN where a value is missing. `label` names the column in messages, and cells may repeat
  /// `unit` after the number.
  std::vector<double> column(std::size_t index, std::string_view label, std::string_view unit = "");

 private:
  DecimalMark mark_of_sheet();

  const Sheet& sheet_;
  std::optional<DecimalMark> mark_of_sheet_;
};

/// Whether a cell is empty or holds one of the usual words for no value.
bool is_missing_word(std::string_view cell);

}  // namespace aedescast::ingest
