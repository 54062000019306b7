#include "ingest/csv/header.h"

#include <algorithm>
#include <optional>

#include "core/fail.h"
#include "core/text.h"
#include "ingest/csv/header_key.h"
#include "ingest/csv/numbers.h"
#include "ingest/csv/time/period_spelling.h"

namespace aedescast::ingest {
namespace {

bool has_digits(const Cells& cells) {
  return std::any_of(cells.begin(), cells.end(), [](std::string_view cell) {
    return cell.find_first_of("0123456789") != std::string::npos;
  });
}

/// A wide table's names may be figures: dates, or the rising numbers of weeks or of places.
bool has_figures_for_names(const Cells& cells) {
  if (looks_like_value(cells.front())) return false;
  bool rising = true;
  bool times = true;
  double last = 0;
  for (const std::string_view cell : cells) {
    if (!looks_like_value(cell)) continue;
    const double number = parse_number(cell).value_or(0);
    rising = rising && (number > last || (number == 1 && (last == 12 || last >= 52)));
    times = times && spells_time(cell);
    last = number;
  }
  return value_cells(cells) >= 2 && (rising || times);
}

std::size_t header_row(const Sheet& sheet, const std::vector<std::string>& key_names) {
  constexpr std::size_t rows_searched = 1000;
  std::vector<std::string> stems;
  stems.reserve(key_names.size());
  for (const std::string& name : key_names) stems.push_back(HeaderKey(name).stem);
  const auto is_key = [&](std::string_view cell) {
    return std::find(stems.begin(), stems.end(), HeaderKey(cell).stem) != stems.end();
  };
  std::optional<std::size_t> best;
  std::pair<bool, std::size_t> best_rank;
  std::size_t widest = 0;
  for (std::size_t index = 0; index < std::min(sheet.rows.size(), rows_searched); ++index) {
    const Cells cells = sheet.cells(sheet.rows[index]);
    const std::size_t filled = filled_cells(cells);
    const std::size_t values = value_cells(cells);
    // "Date,2024-03-01" above a table tells when it was exported.
    const bool keyed = 2 * values < filled && std::any_of(cells.begin(), cells.end(), is_key);
    const bool wide = filled > widest + 1 && has_figures_for_names(cells);
    const std::pair rank{keyed, filled};
    if (filled >= 2 && (keyed || wide || values == 0) && rank > best_rank) {
      best = index;
      best_rank = rank;
    }
    widest = std::max(widest, filled);
  }
  if (!best && widest == 1 && !has_digits(sheet.cells(sheet.rows.front()))) return 0;
  if (!best) {
    fail<InputError>("{}: no row of column names was found; add one, with a name for each column",
                     sheet.file);
  }
  return *best;
}

/// A wide table may have its years on a row of their own, each above the first of its weeks or
/// months. They are joined to the names.
void add_years_above(std::vector<std::string>& header, const Cells& above) {
  const auto is_year = [](std::string_view cell) {
    const auto period = read_period_spelling(cell);
    return period && period->kind == NumberedPeriod::Kind::year;
  };
  std::string_view year;
  for (std::size_t column = 0; column < header.size(); ++column) {
    if (column < above.size() && !above[column].empty())
      year = is_year(above[column]) ? above[column] : "";
    const auto period = read_period_spelling(header[column]);
    if (!year.empty() && period && !period->year) header[column] += fmt::format(" {}", year);
  }
}

/// The tags of the Humanitarian Exchange Language: "#adm2+name".
bool is_row_of_tags(const Cells& cells) {
  return std::all_of(cells.begin(), cells.end(),
                     [](std::string_view cell) { return cell.empty() || cell.starts_with('#'); });
}

/// A row of a wide table that has a name, and then a dash or the like for each week.
bool is_place_without_counts(const Cells& cells) {
  return filled_cells(cells) > 3 && std::all_of(cells.begin() + 1, cells.end(), is_missing_word);
}

bool is_row_of_units(const Cells& cells) {
  const auto is_unit = [](std::string_view cell) {
    return is_unit_suffix(letters_and_digits(cell));
  };
  return value_cells(cells) == 0 && !is_place_without_counts(cells) &&
         std::none_of(cells.begin(), cells.end(), spells_time) &&
         (!has_digits(cells) || std::any_of(cells.begin(), cells.end(), is_unit));
}

/// A total, or a remark such as the source of the data.
bool is_footer(const Cells& cells) {
  const auto first =
      std::find_if(cells.begin(), cells.end(), [](auto cell) { return !cell.empty(); });
  if (first == cells.end() || HeaderKey(*first).names_total()) return true;
  if (filled_cells(cells) == 1)
    return (first->front() < '0' || first->front() > '9') && !spells_time(*first);
  return !has_digits(cells) && !is_place_without_counts(cells);
}

void check_row_lengths(const Sheet& sheet, const std::vector<std::string>& header, Log& log) {
  const auto last_name = std::find_if(header.rbegin(), header.rend(),
                                      [](const std::string& name) { return !name.empty(); });
  const auto named = static_cast<std::size_t>(header.rend() - last_name);
  std::optional<std::size_t> first_short_line;
  for (SheetRow row : sheet.rows) {
    if (row.size < named && !first_short_line) first_short_line = row.line;
    while (row.size > header.size() && sheet.cell(row, row.size - 1).empty()) --row.size;
    if (row.size > header.size()) {
      fail<InputError>(
          "{}:{}: {} cells under {} column names; put quotes around any cell that holds '{}'",
          sheet.file, row.line, row.size, header.size(), sheet.separator);
    }
    // Between spaces an empty cell leaves no trace, and the rest of its row would shift.
    if (first_short_line && sheet.separator == ' ') {
      fail<InputError>("{}:{}: {} cells under {} column names; write NA for a missing value",
                       sheet.file, row.line, row.size, named);
    }
  }
  if (first_short_line) {
    log.warn(fmt::format("{}:{}: fewer cells than column names; the last ones are taken as empty",
                         sheet.file, *first_short_line));
  }
}

}  // namespace

void drop_footers(Sheet& sheet, Log& log) {
  auto& rows = sheet.rows;
  std::vector<std::string> lines;
  for (; !rows.empty() && is_footer(sheet.cells(rows.back())); rows.pop_back()) {
    lines.push_back(std::to_string(rows.back().line));
  }
  if (lines.empty()) return;
  std::reverse(lines.begin(), lines.end());
  log.note(fmt::format("{}:{}: left out as a total or a remark", sheet.file, list_some(lines)));
}

std::vector<std::string> take_header(Sheet& sheet, const std::vector<std::string>& key_names,
                                     Log& log) {
  auto& rows = sheet.rows;
  auto first = rows.begin() + static_cast<std::ptrdiff_t>(header_row(sheet, key_names));
  const std::size_t line = first->line;
  const Cells names = sheet.cells(*first);
  std::vector<std::string> header(names.begin(), names.end());
  if (first != rows.begin()) add_years_above(header, sheet.cells(first[-1]));
  ++first;
  if (first != rows.end() && is_row_of_tags(sheet.cells(*first))) ++first;
  if (first != rows.end() && is_row_of_units(sheet.cells(*first))) {
    log.note(fmt::format("{}:{}: read as a row of units", sheet.file, first->line));
    for (std::size_t i = 0; i < header.size(); ++i) {
      const std::string_view unit = sheet.cell(*first, i);
      if (!is_missing_word(unit)) header[i] += fmt::format(" ({})", unit);
    }
    ++first;
  }
  rows.erase(rows.begin(), first);

  // Files that were joined end to end repeat their header.
  std::erase_if(rows, [&](SheetRow row) {
    const std::string_view start = sheet.cell(row, 0);
    return (start == names.front() && sheet.cells(row) == names) || start.starts_with("# ");
  });
  drop_footers(sheet, log);
  if (rows.empty()) {
    fail<InputError>("{}: no rows of data under the column names on line {}; export it again",
                     sheet.file, line);
  }
  check_row_lengths(sheet, header, log);
  return header;
}

}  // namespace aedescast::ingest
