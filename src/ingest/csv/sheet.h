#pragma once

#include <cstdint>

#include <string>
#include <string_view>
#include <vector>

#include "core/log.h"
#include "ingest/csv/format.h"

namespace aedescast::ingest {

struct SheetRow {
  std::uint32_t line = 0;   ///< where it starts in the file, from 1
  std::uint32_t first = 0;  ///< of the sheet's cells
  std::uint32_t size = 0;
};

using Cells = std::vector<std::string_view>;

/// The cells of a table, unquoted and trimmed, before any of them is taken for a header. They lie
/// end to end in one string, so that a table takes little more memory than its file.
class Sheet {
 public:
  std::string file;
  CsvFormat format;
  char separator = ',';
  std::string guessed_encoding;
  std::vector<SheetRow> rows;  ///< without the empty ones

  Sheet(std::string name, CsvFormat answers) : file(std::move(name)), format(std::move(answers)) {}

  /// A sheet of the same file, to be filled afresh.
  Sheet without_cells() const;

  /// Takes over the text that the cells will be cut from, in order, and returns a view of it. The
  /// cells are then written over the part that has been read.
  std::string_view adopt(std::string text);
  void add_cell(std::string_view cell);
  /// Makes a row of the cells added since the last, unless all are empty.
  void end_row(std::size_t line);

  /// Empty past the end of the row.
  std::string_view cell(SheetRow row, std::size_t column) const {
    if (column >= row.size) return {};
    const std::uint32_t start = starts_[row.first + column];
    return {text_.data() + start, starts_[row.first + column + 1] - start};
  }
  std::string_view cell(std::size_t row, std::size_t column) const {
    return cell(rows[row], column);
  }
  Cells cells(SheetRow row) const;

  /// Throws "<file>:<line>: <label> is '<value>', <problem>" as an InputError.
  [[noreturn]] void refuse(std::size_t row, std::size_t column, std::string_view label,
                           std::string_view problem) const;

  /// Call with each text that is kept: its letters may be wrong where the encoding is a guess.
  void warn_of_guessed_letters(std::string_view text, Log& log) const;

 private:
  std::string text_;
  std::vector<std::uint32_t> starts_{0};  ///< of each cell in the text, and of the next to come
  std::uint32_t row_start_ = 0;           ///< the first cell of the row to come
};

/// Whether a cell has the look of a number, or of a date in figures.
bool looks_like_value(std::string_view cell);

std::size_t filled_cells(const Cells& cells);
std::size_t value_cells(const Cells& cells);

}  // namespace aedescast::ingest
