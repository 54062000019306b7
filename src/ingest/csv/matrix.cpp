#include "ingest/csv/matrix.h"

#include <algorithm>
#include <cmath>

#include "core/fail.h"
#include "ingest/csv/header.h"
#include "ingest/csv/numbers.h"
#include "ingest/csv/read_sheet.h"

namespace aedescast::ingest {
namespace {

/// Leaves the block itself, with its names, and returns its width in cells.
std::size_t crop_to_matrix(Sheet& sheet, Log& log) {
  drop_footers(sheet, log);
  if (sheet.rows.empty()) fail<InputError>("{}: holds no numbers; check the path", sheet.file);
  std::size_t width = 0;
  for (SheetRow& row : sheet.rows) {
    while (sheet.cell(row, row.size - 1).empty()) --row.size;
    if (value_cells(sheet.cells(row)) > 0) width = std::max<std::size_t>(width, row.size);
  }
  const auto is_title = [&](SheetRow row) {
    return !looks_like_value(sheet.cell(row, 0)) &&
           filled_cells(sheet.cells(row)) + 1 < std::max<std::size_t>(width, 3);
  };
  sheet.rows.erase(sheet.rows.begin(),
                   std::find_if_not(sheet.rows.begin(), sheet.rows.end() - 1, is_title));
  return width;
}

/// This tells names that are codes in figures from a first row of numbers.
bool has_same_names_on_both_sides(const Sheet& sheet) {
  Cells left;
  for (const SheetRow row : sheet.rows) left.push_back(sheet.cell(row, 0));
  const Cells top = sheet.cells(sheet.rows.front());
  return left.size() > 1 && std::is_permutation(top.begin(), top.end(), left.begin(), left.end());
}

}  // namespace

LabelledMatrix read_csv_matrix(const std::filesystem::path& path, const CsvFormat& format,
                               Log& log) {
  Sheet sheet = read_sheet(path, format, log);
  const std::size_t width = crop_to_matrix(sheet, log);
  auto& rows = sheet.rows;

  const Cells top = sheet.cells(rows.front());
  const bool words_on_top = !looks_like_value(top.front());
  const bool names_on_both = words_on_top && has_same_names_on_both_sides(sheet);
  const bool names_on_top = names_on_both || (value_cells(top) == 0 && rows.size() > 1);
  const bool names_at_left =
      names_on_both || (words_on_top && !looks_like_value(sheet.cell(rows.back(), 0)));
  LabelledMatrix matrix;
  if (names_on_top) {
    const bool has_corner = names_at_left && top.size() >= width;
    matrix.column_names.assign(top.begin() + (has_corner ? 1 : 0), top.end());
    rows.erase(rows.begin());
  }
  for (SheetRow& row : rows) {
    if (row.size != width) {
      fail<InputError>("{}:{}: {} cells where other rows have {}; give every entry, 0 for none",
                       sheet.file, row.line, row.size, width);
    }
    if (!names_at_left) continue;
    sheet.warn_of_guessed_letters(matrix.row_names.emplace_back(sheet.cell(row, 0)), log);
    ++row.first;
    --row.size;
  }

  matrix.rows.resize(rows.size());
  NumberReader reader(sheet);
  for (std::size_t column = 0; column < rows.front().size; ++column) {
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
