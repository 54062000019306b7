#include "ingest/csv/header.h"

#include <algorithm>
#include <array>

#include "core/fail.h"
#include "core/text.h"
#include "ingest/csv/numbers.h"

namespace aedescast::ingest {
namespace {

std::string letters_and_digits(std::string_view name) {
  // The letters U+00C0 to U+00DF without their accents; the next 32 are their lower case.
  constexpr std::string_view unaccented = "aaaaaaaceeeeiiiidnoooooxouuuuyts";
  const std::string lower = to_lower(name);
  std::string plain;
  for (std::size_t i = 0; i < lower.size(); ++i) {
    const char letter = lower[i];
    if (letter == '\xC3' && i + 1 < lower.size()) {
      plain += unaccented[static_cast<unsigned char>(lower[++i]) % unaccented.size()];
    } else if (letter == '\xC2' || letter == '\xCC') {
      ++i;  // degree signs, no-break spaces, and accents that follow their letter
    } else if ((letter >= 'a' && letter <= 'z') || (letter >= '0' && letter <= '9') ||
               (letter & 0x80) != 0) {
      plain += letter;
    }
  }
  return plain;
}

bool is_unit_suffix(std::string_view word) {
  constexpr std::array<std::string_view, 15> units{
      "c",  "degc", "celsius", "f",  "degf", "fahrenheit", "k",    "kelvin",
      "mm", "cm",   "m",       "in", "inch", "inches",     "mmday"};
  return std::find(units.begin(), units.end(), word) != units.end();
}

bool has_digits(const SheetRow& row) {
  return std::any_of(row.cells.begin(), row.cells.end(), [](const std::string& cell) {
    return cell.find_first_of("0123456789") != std::string::npos;
  });
}

std::size_t header_row(const Sheet& sheet, const std::vector<std::string>& key_names) {
  const auto is_key = [&](const std::string& cell) {
    const std::string stem = HeaderKey(cell).stem;
    return std::any_of(key_names.begin(), key_names.end(),
                       [&](const std::string& name) { return HeaderKey(name).stem == stem; });
  };
  std::optional<std::size_t> best;
  std::pair<bool, std::size_t> best_rank;
  for (std::size_t index = 0; index < sheet.rows.size(); ++index) {
    const SheetRow& row = sheet.rows[index];
    // "Date,2024-03-01" above a table tells when it was exported.
    if (row.filled_cells() < 2 || 2 * row.value_cells() >= row.filled_cells()) continue;
    const bool keyed = std::any_of(row.cells.begin(), row.cells.end(), is_key);
    const std::pair rank{keyed, row.filled_cells()};
    if ((keyed || row.value_cells() == 0) && rank > best_rank) {
      best = index;
      best_rank = rank;
    }
  }
  if (!best) {
    fail<InputError>("{}: no row of column names was found; add one, with a name for each column",
                     sheet.file);
  }
  return *best;
}

bool is_row_of_units(const SheetRow& row) {
  const auto is_unit = [](const std::string& cell) {
    return is_unit_suffix(letters_and_digits(cell));
  };
  return row.value_cells() == 0 &&
         (!has_digits(row) || std::any_of(row.cells.begin(), row.cells.end(), is_unit));
}

/// A total, or a remark such as the source of the data.
bool is_footer(const SheetRow& row) {
  constexpr std::array<std::string_view, 9> totals{"total", "totals", "grandtotal", "totale", "sum",
                                                   "summe", "suma",   "mean",       "average"};
  const auto first = std::find_if(row.cells.begin(), row.cells.end(),
                                  [](const std::string& cell) { return !cell.empty(); });
  if (std::find(totals.begin(), totals.end(), letters_and_digits(*first)) != totals.end())
    return true;
  const bool starts_with_digit = first->front() >= '0' && first->front() <= '9';
  return !has_digits(row) || (row.filled_cells() == 1 && !starts_with_digit);
}

void fit_rows_to_header(Sheet& sheet, const std::vector<std::string>& header, Log& log) {
  const auto last_name = std::find_if(header.rbegin(), header.rend(),
                                      [](const std::string& name) { return !name.empty(); });
  const auto named = static_cast<std::size_t>(header.rend() - last_name);
  std::optional<std::size_t> first_short_line;
  for (SheetRow& row : sheet.rows) {
    if (row.cells.size() < named && !first_short_line) first_short_line = row.line;
    while (row.cells.size() > header.size() && row.cells.back().empty()) row.cells.pop_back();
    if (row.cells.size() > header.size()) {
      fail<InputError>(
          "{}:{}: {} cells under {} column names; put quotes around any cell that holds '{}'",
          sheet.file, row.line, row.cells.size(), header.size(), sheet.separator);
    }
    // Between spaces an empty cell leaves no trace, and the rest of its row would shift.
    if (first_short_line && sheet.separator == ' ') {
      fail<InputError>("{}:{}: {} cells under {} column names; write NA for a missing value",
                       sheet.file, row.line, row.cells.size(), named);
    }
    row.cells.resize(header.size());
  }
  if (first_short_line) {
    log.warn(fmt::format("{}:{}: fewer cells than column names; the last ones are taken as empty",
                         sheet.file, *first_short_line));
  }
}

}  // namespace

HeaderKey::HeaderKey(std::string_view name) : whole(letters_and_digits(name)), stem(whole) {
  std::size_t start = name.find_first_of("([");
  if (start == std::string_view::npos) {
    start = name.find_last_of("_ ./-");
    if (const std::size_t degree = name.find("°"); degree != std::string_view::npos) start = degree;
    if (start == std::string_view::npos ||
        !is_unit_suffix(letters_and_digits(name.substr(start)))) {
      return;
    }
  }
  if (start == 0) return;
  const HeaderKey before(trim(name.substr(0, start)));
  stem = before.stem;
  unit = letters_and_digits(name.substr(start));
  // "tmean_c (°C)" gives its unit twice. Where the two differ, neither is to be trusted.
  if (before.unit != unit) unit.insert(0, before.unit);
}

void drop_footers(Sheet& sheet, Log& log) {
  auto& rows = sheet.rows;
  while (!rows.empty() && is_footer(rows.back())) {
    log.note(fmt::format("{}:{}: left out as a total or a remark", sheet.file, rows.back().line));
    rows.pop_back();
  }
}

std::vector<std::string> take_header(Sheet& sheet, const std::vector<std::string>& key_names,
                                     Log& log) {
  auto& rows = sheet.rows;
  auto first = rows.begin() + static_cast<std::ptrdiff_t>(header_row(sheet, key_names));
  const SheetRow names = *first++;
  std::vector<std::string> header = names.cells;
  if (first != rows.end() && is_row_of_units(*first)) {
    log.note(fmt::format("{}:{}: read as a row of units", sheet.file, first->line));
    for (std::size_t i = 0; i < std::min(header.size(), first->cells.size()); ++i) {
      if (!is_missing_word(first->cells[i])) header[i] += " (" + first->cells[i] + ")";
    }
    ++first;
  }
  rows.erase(rows.begin(), first);

  // Files that were joined end to end repeat their header.
  std::erase_if(rows, [&](const SheetRow& row) {
    return row.cells == names.cells || row.cells.front().starts_with("# ");
  });
  drop_footers(sheet, log);
  if (rows.empty()) {
    fail<InputError>("{}: no rows of data under the column names on line {}; export it again",
                     sheet.file, names.line);
  }
  fit_rows_to_header(sheet, header, log);
  return header;
}

}  // namespace aedescast::ingest
