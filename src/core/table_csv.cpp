#include <fmt/format.h>

#include <istream>

#include "core/csv_row.h"
#include "core/fail.h"
#include "core/statistics.h"
#include "core/table.h"
#include "core/text.h"

namespace aedescast {
namespace {

bool looks_like_formula(std::string_view text) {
  const std::size_t first = text.find_first_not_of(" '");
  return first != std::string_view::npos &&
         std::string_view("=+-@\t\r\n").find(text[first]) != std::string_view::npos;
}

std::string csv_field(const Cell& cell) {
  std::string text = to_text(cell);
  if (std::holds_alternative<double>(cell)) return text;
  if (looks_like_formula(text)) text.insert(0, "'");
  // Quotes also keep text such as "007" from being read back as a number.
  if (text.find_first_of(",;\"\t\r\n") == std::string::npos && !parse_number(text)) return text;
  std::string quoted = "\"";
  for (const char letter : text) quoted.append(letter == '"' ? 2 : 1, letter);
  return quoted + '"';
}

Cell cell_from_field(std::string text, bool quoted) {
  if (text.starts_with('\'') && looks_like_formula(text)) return text.substr(1);
  if (quoted) return text;
  if (text.empty()) return no_value;
  if (const auto number = parse_number(text)) return *number;
  return text;
}

/// The next line of fields, or none at the end of the file.
std::vector<Cell> read_written_row(std::istream& stream) {
  std::vector<Cell> row;
  std::string field;
  bool quoted = false;
  bool inside_quotes = false;
  for (char letter = 0; stream.get(letter);) {
    if (letter == '"') {
      if (quoted && !inside_quotes) field += '"';
      quoted = true;
      inside_quotes = !inside_quotes;
    } else if (inside_quotes || (letter != ',' && letter != '\n' && letter != '\r')) {
      field += letter;
    } else if (letter != '\r') {
      row.push_back(cell_from_field(field, quoted));
      if (letter == '\n') return row;
      field.clear();
      quoted = false;
    }
  }
  if (!row.empty() || !field.empty()) row.push_back(cell_from_field(field, quoted));
  return row;
}

}  // namespace

void append_csv_row(std::string& csv, std::span<const Cell> row) {
  for (const Cell& cell : row) {
    if (&cell != row.data()) csv += ',';
    // Forecasts write millions of counts, which are far quicker to spell as integers.
    const double* number = std::get_if<double>(&cell);
    if (number != nullptr && *number >= 0 && *number < 1e9 &&
        *number == static_cast<int>(*number)) {
      const fmt::format_int digits(static_cast<int>(*number));
      csv.append(digits.data(), digits.size());
    } else {
      csv += csv_field(cell);
    }
  }
  csv += '\n';
}

std::string to_csv(const Table& table) {
  std::string csv;
  append_csv_row(csv, std::vector<Cell>(table.columns.begin(), table.columns.end()));
  for (const auto& row : table.rows) append_csv_row(csv, row);
  return csv;
}

Table from_csv(std::istream& stream, const std::string& file) {
  Table table;
  for (const Cell& name : read_written_row(stream)) table.columns.push_back(to_text(name));
  if (table.columns.empty()) {
    fail<InputError>("{}: missing or empty; write the results again", file);
  }
  for (auto row = read_written_row(stream); !row.empty(); row = read_written_row(stream)) {
    if (row.size() != table.columns.size()) {
      fail<InputError>("{}: row {} has {} values for {} columns; write the results again", file,
                       table.rows.size() + 1, row.size(), table.columns.size());
    }
    table.rows.push_back(std::move(row));
  }
  return table;
}

}  // namespace aedescast
