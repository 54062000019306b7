#include "ingest/csv/matrix.h"

#include <algorithm>
#include <cmath>

#include "core/fail.h"
#include "ingest/csv/header.h"
#include "ingest/csv/numbers.h"

namespace aedescast::ingest {
namespace {

/// Leaves the block itself, with its names, and returns its width in cells.
std::size_t crop_to_matrix(Sheet& sheet, Log& log) {
  drop_footers(sheet, log);
  if (sheet.rows.empty()) fail<InputError>("{}: holds no numbers; check the path", sheet.file);
  std::size_t width = 0;
  for (SheetRow& row : sheet.rows) {
    while (row.cells.back().empty()) row.cells.pop_back();
    if (row.value_cells() > 0) width = std::max(width, row.cells.size());
  }
  const auto is_title = [&](const SheetRow& row) {
    return !looks_like_value(row.cells.front()) &&
           row.filled_cells() + 1 < std::max<std::size_t>(width, 3);
  };
  sheet.rows.erase(sheet.rows.begin(),
                   std::find_if_not(sheet.rows.begin(), sheet.rows.end() - 1, is_title));
  return width;
}

/// This tells names that are codes in figures from a first row of numbers.
bool has_same_names_on_both_sides(const std::vector<SheetRow>& rows) {
  std::vector<std::string> left(rows.size());
  std::transform(rows.begin(), rows.end(), left.begin(),
                 [](const SheetRow& row) { return row.cells.front(); });
  const std::vector<std::string>& top = rows.front().cells;
  return rows.size() > 1 && std::is_permutation(top.begin(), top.end(), left.begin(), left.end());
}

}  // namespace

LabelledMatrix read_csv_matrix(const std::filesystem::path& path, const CsvFormat& format,
                               Log& log) {
  Sheet sheet = read_sheet(path, format);
  const std::size_t width = crop_to_matrix(sheet, log);
  auto& rows = sheet.rows;

  const SheetRow top = rows.front();
  const bool words_on_top = !looks_like_value(top.cells.front());
  const bool names_on_both = words_on_top && has_same_names_on_both_sides(rows);
  const bool names_on_top = names_on_both || (top.value_cells() == 0 && rows.size() > 1);
  const bool names_at_left =
      names_on_both || (words_on_top && !looks_like_value(rows.back().cells.front()));
  LabelledMatrix matrix;
  if (names_on_top) {
    const bool has_corner = names_at_left && top.cells.size() >= width;
    matrix.column_names.assign(top.cells.begin() + (has_corner ? 1 : 0), top.cells.end());
    rows.erase(rows.begin());
  }
  for (SheetRow& row : rows) {
    if (row.cells.size() != width) {
      fail<InputError>("{}:{}: {} cells where other rows have {}; give every entry, 0 for none",
                       sheet.file, row.line, row.cells.size(), width);
    }
    if (!names_at_left) continue;
    sheet.warn_of_guessed_letters(matrix.row_names.emplace_back(row.cells.front()), log);
    row.cells.erase(row.cells.begin());
  }

  matrix.rows.resize(rows.size());
  NumberReader reader(sheet);
  for (std::size_t column = 0; column < rows.front().cells.size(); ++column) {
    const std::string label = fmt::format("column {}", column + 1);
    const std::vector<double> numbers = reader.column(column, label);
    for (std::size_t row = 0; row < rows.size(); ++row) {
      if (std::isnan(numbers[row]))
        sheet.refuse(row, column, label, "and no entry may be missing; write 0 for none");
      matrix.rows[row].push_back(numbers[row]);
    }
  }
  return matrix;
}

}  // namespace aedescast::ingest
