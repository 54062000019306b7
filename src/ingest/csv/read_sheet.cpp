#include "ingest/csv/read_sheet.h"

#include <algorithm>
#include <limits>
#include <optional>

#include "core/fail.h"
#include "ingest/csv/workbook.h"

namespace aedescast::ingest {
namespace {

/// Splits text into rows by RFC 4180, but lets spaces stand around a quoted cell.
class RowSplitter {
 public:
  RowSplitter(std::string_view text, Sheet& sheet) : text_(text), sheet_(sheet) {}

  /// Stops early at a quotation mark that is never closed, and returns its line.
  std::optional<std::size_t> add_rows(std::size_t limit) {
    while (!text_.empty() && sheet_.rows.size() < limit && !unclosed_line_) {
      const std::size_t first_line = line_;
      while (add_cell() && !unclosed_line_) {
      }
      sheet_.end_row(first_line);
      ++line_;
    }
    return unclosed_line_;
  }

 private:
  /// Returns whether the row goes on.
  bool add_cell() {
    while (text_.starts_with(' ')) text_.remove_prefix(1);
    std::string quoted = text_.starts_with('"') ? quoted_text() : std::string();
    std::size_t end = 0;
    while (end < text_.size() && text_[end] != sheet_.separator && text_[end] != '\n') ++end;
    const bool more = end < text_.size() && text_[end] != '\n';
    const std::string_view bare = text_.substr(0, end);
    sheet_.add_cell(quoted.empty() ? bare : std::string_view(quoted.append(bare)));
    text_.remove_prefix(std::min(end + 1, text_.size()));
    return more;
  }

  std::string quoted_text() {
    std::string inside;
    while (true) {
      const std::size_t close = text_.find('"', 1);
      if (close == std::string_view::npos) {
        unclosed_line_ = line_;
        return {};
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
  Sheet& sheet_;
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
    Sheet sample("", {});
    sample.separator = candidate;
    RowSplitter(text, sample).add_rows(sample_rows);
    for (const SheetRow row : sample.rows) {
      if (row.size > 1) score += value_cells(sample.cells(row));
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

Sheet read_sheet(const std::filesystem::path& path, const CsvFormat& format, Log& log) {
  if (is_workbook(path)) return read_workbook(path, format, log);
  return split_into_cells(read_text_file(path, format.encoding), path.string(), format);
}

Sheet split_into_cells(TextFile text, const std::string& file, const CsvFormat& format) {
  constexpr std::size_t sample_bytes = std::size_t{1} << 20;
  Sheet sheet(file, format);
  sheet.guessed_encoding = text.guessed_encoding;
  sheet.separator = likeliest_separator(std::string_view(text.text).substr(0, sample_bytes));
  RowSplitter splitter(sheet.adopt(std::move(text.text)), sheet);
  if (const auto line = splitter.add_rows(std::numeric_limits<std::size_t>::max())) {
    fail<InputError>("{}:{}: a quotation mark is never closed; close it or remove it", file, *line);
  }
  if (sheet.rows.empty()) fail<InputError>("{}: the file is empty; export it again", file);
  return sheet;
}

}  // namespace aedescast::ingest
