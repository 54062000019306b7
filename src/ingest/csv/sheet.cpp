#include "ingest/csv/sheet.h"

#include <algorithm>
#include <limits>

#include "core/fail.h"
#include "core/text.h"
#include "ingest/text_file.h"

namespace aedescast::ingest {
namespace {

/// Trims no-break spaces too, which come with text pasted from a web page.
std::string trimmed_cell(std::string_view cell) {
  constexpr std::string_view no_break = "\xC2\xA0";
  cell = trim(cell);
  while (cell.starts_with(no_break)) cell = trim(cell.substr(no_break.size()));
  while (cell.ends_with(no_break)) cell = trim(cell.substr(0, cell.size() - no_break.size()));
  return std::string(cell);
}

/// Splits text into rows by RFC 4180, but lets spaces stand around a quoted cell.
class RowSplitter {
 public:
  RowSplitter(std::string_view text, char separator) : text_(text), separator_(separator) {}

  /// Stops early at a quotation mark that is never closed.
  std::vector<SheetRow> rows(std::size_t limit) {
    std::vector<SheetRow> found;
    while (!text_.empty() && found.size() < limit && !unclosed_line_) {
      SheetRow row = next_row();
      if (row.filled_cells() > 0) found.push_back(std::move(row));
    }
    return found;
  }

  std::optional<std::size_t> unclosed_line() const { return unclosed_line_; }

 private:
  SheetRow next_row() {
    SheetRow row{line_, {}};
    for (bool more = true; more;) {
      while (text_.starts_with(' ')) text_.remove_prefix(1);
      std::string cell = text_.starts_with('"') ? quoted_text() : std::string();
      const std::size_t end =
          std::min(text_.find_first_of(std::string{separator_, '\n'}), text_.size());
      row.cells.push_back(trimmed_cell(cell.append(text_.substr(0, end))));
      more = end < text_.size() && text_[end] != '\n';
      text_.remove_prefix(std::min(end + 1, text_.size()));
    }
    ++line_;
    return row;
  }

  std::string quoted_text() {
    std::string inside;
    while (true) {
      const std::size_t close = text_.find('"', 1);
      if (close == std::string_view::npos) {
        unclosed_line_ = line_;
        return inside;
      }
      inside += text_.substr(1, close - 1);
      text_.remove_prefix(close + 1);
      if (!text_.starts_with('"')) break;
      inside += '"';
    }
    line_ += static_cast<std::size_t>(std::count(inside.begin(), inside.end(), '\n'));
    return inside;
  }

  std::string_view text_;
  char separator_;
  std::size_t line_ = 1;
  std::optional<std::size_t> unclosed_line_;
};

/// The right separator leaves whole numbers and dates in the cells, and a wrong one leaves scraps.
/// Counting the separators instead would be misled by decimal commas.
char likeliest_separator(std::string_view text) {
  constexpr std::size_t sample_rows = 200;
  // A table with no rows yet has only its header to go by.
  const std::size_t first = text.find_first_of("\t;|,");
  char best = first == std::string_view::npos ? ',' : text[first];
  std::size_t best_score = 0;
  // Of equals the first wins, since "0,5;0,5" holds two numbers either way.
  for (const char candidate : {'\t', ';', '|', ',', ' '}) {
    std::size_t score = 0;
    for (const SheetRow& row : RowSplitter(text, candidate).rows(sample_rows)) {
      if (row.cells.size() > 1) score += row.value_cells();
    }
    // Spaces also stand between a date and its time, so they have to win by far.
    if (score > (candidate == ' ' ? 4 * best_score : best_score)) {
      best = candidate;
      best_score = score;
    }
  }
  return best;
}

}  // namespace

bool looks_like_value(std::string_view cell) {
  return cell.find_first_of("0123456789") != std::string_view::npos &&
         cell.find_first_not_of("0123456789.,+-/:eETZ% −") == std::string_view::npos &&
         cell.find_first_of("eETZ") != 0;
}

std::size_t SheetRow::filled_cells() const {
  return cells.size() - static_cast<std::size_t>(std::count(cells.begin(), cells.end(), ""));
}

std::size_t SheetRow::value_cells() const {
  return static_cast<std::size_t>(std::count_if(cells.begin(), cells.end(), looks_like_value));
}

void Sheet::refuse(std::size_t row, std::size_t column, std::string_view label,
                   std::string_view problem) const {
  constexpr std::size_t longest_shown = 60;
  std::string cell = rows[row].cells[column];
  if (cell.size() > longest_shown) {
    std::size_t end = longest_shown;
    while ((cell[end] & 0xC0) == 0x80) --end;  // not inside a UTF-8 letter
    cell = cell.substr(0, end) + "…";
  }
  fail<InputError>("{}:{}: {} is {}, {}", file, rows[row].line, label,
                   cell.empty() ? "empty" : "'" + cell + "'", problem);
}

void Sheet::warn_of_guessed_letters(std::string_view text, Log& log) const {
  const auto past_ascii = [](unsigned char byte) { return byte > 0x7F; };
  if (encoding_is_guessed && std::any_of(text.begin(), text.end(), past_ascii)) {
    log.warn(file + ": read as Windows-1252; if the names come out wrong, save it as UTF-8");
  }
}

Sheet read_sheet(const std::filesystem::path& path, const CsvFormat& format) {
  const std::string extension = to_lower(path.extension().string());
  if (extension == ".xlsx" || extension == ".xls" || extension == ".ods") {
    fail<InputError>("{}: workbooks are not read; save the sheet as CSV", path.string());
  }
  const TextFile file = read_text_file(path);
  const char separator = likeliest_separator(file.text);
  RowSplitter splitter(file.text, separator);
  Sheet sheet{path.string(), format, separator, file.first_guessed_line.has_value(),
              splitter.rows(std::numeric_limits<std::size_t>::max())};
  if (const auto line = splitter.unclosed_line()) {
    fail<InputError>("{}:{}: a quotation mark is never closed; close it or remove it", sheet.file,
                     *line);
  }
  if (sheet.rows.empty()) fail<InputError>("{}: the file is empty; export it again", sheet.file);
  return sheet;
}

}  // namespace aedescast::ingest
