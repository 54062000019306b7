#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "ingest/csv/sheet.h"

namespace aedescast::ingest {

/// Whether a cell that is no number stands for zero, as "trace" does for rain.
using MeansZero = bool (*)(std::string_view cell);

/// Reads the numbers of a sheet whose rows are all data.
///
/// "1.234" and "1,234" are each a fraction in one country and a thousand in another. The other
/// numbers of the column settle it, or else those of the sheet, or else the user.
class NumberReader {
 public:
  explicit NumberReader(const Sheet& sheet) : sheet_(sheet) {}

  /// NaN where a value is missing. `label` names the column in messages, and cells may repeat
  /// `unit` after the number.
  std::vector<double> column(std::size_t index, std::string_view label, std::string_view unit = "",
                             MeansZero means_zero = nullptr);

 private:
  DecimalMark mark_of_sheet();

  const Sheet& sheet_;
  std::optional<DecimalMark> mark_of_sheet_;
};

/// Whether a cell is a number under either decimal mark.
bool is_number(std::string_view cell);

/// Whether a cell is empty or holds one of the usual words for no value.
bool is_missing_word(std::string_view cell);

}  // namespace aedescast::ingest
