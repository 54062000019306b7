#include "ingest/csv/sheet.h"

#include <algorithm>
#include <cstring>
#include <limits>

#include "core/fail.h"
#include "core/text.h"

namespace aedescast::ingest {
namespace {

/// Trims no-break spaces too, which come with text pasted from a web page.
std::string_view trimmed_cell(std::string_view cell) {
  if (cell.empty() ||
      (cell.front() > ' ' && cell.front() <= '~' && cell.back() > ' ' && cell.back() <= '~'))
    return cell;
  constexpr std::string_view no_break = "\xC2\xA0";
  cell = trim(cell);
  while (cell.starts_with(no_break)) cell = trim(cell.substr(no_break.size()));
  while (cell.ends_with(no_break)) cell = trim(cell.substr(0, cell.size() - no_break.size()));
  return cell;
}

}  // namespace

Sheet Sheet::without_cells() const {
  Sheet empty(file, format);
  empty.separator = separator;
  empty.guessed_encoding = guessed_encoding;
  return empty;
}

std::string_view Sheet::adopt(std::string text) {
  text_ = std::move(text);
  const auto lines = static_cast<std::size_t>(std::count(text_.begin(), text_.end(), '\n')) + 1;
  rows.reserve(lines);
  starts_.reserve(static_cast<std::size_t>(std::count(text_.begin(), text_.end(), separator)) +
                  lines + 1);
  return text_;
}

void Sheet::add_cell(std::string_view cell) {
  cell = trimmed_cell(cell);
  const std::size_t end = starts_.back() + cell.size();
  if (std::max(end, starts_.size()) >= std::numeric_limits<std::uint32_t>::max()) {
    fail<InputError>("{}: its cells take more than 4 GiB; split the table", file);
  }
  if (end > text_.size()) text_.resize(end);
  if (!cell.empty()) std::memmove(text_.data() + starts_.back(), cell.data(), cell.size());
  starts_.push_back(static_cast<std::uint32_t>(end));
}

void Sheet::end_row(std::size_t line) {
  if (starts_[row_start_] == starts_.back()) return starts_.resize(row_start_ + 1);
  const auto next = static_cast<std::uint32_t>(starts_.size() - 1);
  rows.push_back({static_cast<std::uint32_t>(line), row_start_, next - row_start_});
  row_start_ = next;
}

Cells Sheet::cells(SheetRow row) const {
  Cells all(row.size);
  for (std::size_t column = 0; column < row.size; ++column) all[column] = cell(row, column);
  return all;
}

void Sheet::refuse(std::size_t row, std::size_t column, std::string_view label,
                   std::string_view problem) const {
  constexpr std::size_t longest_shown = 60;
  std::string shown(cell(row, column));
  if (shown.size() > longest_shown) {
    std::size_t end = longest_shown;
    while (end > 0 && (shown[end] & 0xC0) == 0x80) --end;  // not inside a UTF-8 letter
    shown = shown.substr(0, end) + "…";
  }
  fail<InputError>("{}:{}: {} is {}, {}", file, rows[row].line, label,
                   shown.empty() ? "empty" : "'" + shown + "'", problem);
}

void Sheet::warn_of_guessed_letters(std::string_view text, Log& log) const {
  const auto past_ascii = [](unsigned char byte) { return byte > 0x7F; };
  if (!guessed_encoding.empty() && std::any_of(text.begin(), text.end(), past_ascii)) {
    log.warn(fmt::format(
        "{}: read as {}; if the names come out wrong, save it as UTF-8 or set {}.encoding", file,
        guessed_encoding, format.table));
  }
}

bool looks_like_value(std::string_view cell) {
  return cell.find_first_of("0123456789") != std::string_view::npos &&
         cell.find_first_not_of("0123456789.,+-/:eETZ% −") == std::string_view::npos &&
         cell.find_first_of("eETZ") != 0;
}

std::size_t filled_cells(const Cells& cells) {
  return cells.size() - static_cast<std::size_t>(std::count(cells.begin(), cells.end(), ""));
}

std::size_t value_cells(const Cells& cells) {
  return static_cast<std::size_t>(std::count_if(cells.begin(), cells.end(), looks_like_value));
}

}  // namespace aedescast::ingest
