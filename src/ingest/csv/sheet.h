#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/log.h"
#include "ingest/csv/format.h"

namespace aedescast::ingest {

struct SheetRow {
  std::size_t line = 0;            ///< where it starts in the file, from 1
  std::vector<std::string> cells;  ///< unquoted and trimmed

  std::size_t filled_cells() const;
  std::size_t value_cells() const;
};

/// The cells of a CSV file, before any of them is taken for a header.
struct Sheet {
  std::string file;
  CsvFormat format;
  char separator = ',';
  bool encoding_is_guessed = false;
  std::vector<SheetRow> rows;  ///< without the empty ones

  /// Throws "<file>:<line>: <label> is '<value>', <problem>" as an InputError.
  [[noreturn]] void refuse(std::size_t row, std::size_t column, std::string_view label,
                           std::string_view problem) const;

  /// Call with each text that is kept: its accents may be wrong where the encoding is a guess.
  void warn_of_guessed_letters(std::string_view text, Log& log) const;
};

/// Finds the separator by itself: a comma, a semicolon, a tab, a bar or spaces.
Sheet read_sheet(const std::filesystem::path& path, const CsvFormat& format);

/// Whether a cell has the look of a number, or of a date in figures.
bool looks_like_value(std::string_view cell);

}  // namespace aedescast::ingest
