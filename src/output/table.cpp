#include "output/table.h"

#include <algorithm>
#include <cmath>
#include <fstream>
#include <limits>

#include "core/fail.h"
#include "core/text.h"
#include "output/staged_file.h"

namespace aedescast::output {
namespace {

constexpr double no_value = std::numeric_limits<double>::quiet_NaN();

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

std::size_t require_column(const Table& table, std::string_view column) {
  if (const auto index = table.find(column)) return *index;
  fail<InputError>("a table of results has no column '{}', only {}; write the results again",
                   column, join(table.columns));
}

/// Large numbers whole and small ones to five digits, which is what the eye takes in.
std::string short_text(const Cell& cell) {
  const double* number = std::get_if<double>(&cell);
  if (number == nullptr || std::isnan(*number)) return to_text(cell);
  const bool whole = std::abs(*number) >= 1e4 && std::abs(*number) < 1e15;
  return whole ? with_thousands(*number) : fmt::format("{:.5g}", *number);
}

}  // namespace

std::optional<std::size_t> Table::find(std::string_view column) const {
  const auto found = std::find(columns.begin(), columns.end(), column);
  if (found == columns.end()) return std::nullopt;
  return static_cast<std::size_t>(found - columns.begin());
}

std::vector<double> Table::numbers(std::string_view column) const {
  const std::size_t index = require_column(*this, column);
  std::vector<double> values;
  for (const auto& row : rows) {
    const double* number = std::get_if<double>(&row[index]);
    values.push_back(number != nullptr ? *number : no_value);
  }
  return values;
}

std::vector<std::string> Table::texts(std::string_view column) const {
  const std::size_t index = require_column(*this, column);
  std::vector<std::string> values;
  values.reserve(rows.size());
  for (const auto& row : rows) values.push_back(to_text(row[index]));
  return values;
}

std::string to_text(const Cell& cell) {
  const double* number = std::get_if<double>(&cell);
  if (number == nullptr) return std::get<std::string>(cell);
  if (std::isnan(*number)) return {};
  return std::abs(*number) >= 1e10 && std::abs(*number) < 1e15 ? fmt::format("{:.0f}", *number)
                                                               : fmt::format("{:.10g}", *number);
}

std::string to_csv(const Table& table) {
  std::string csv;
  const auto add_line = [&](const auto& cells) {
    for (std::size_t i = 0; i < cells.size(); ++i) csv += (i > 0 ? "," : "") + csv_field(cells[i]);
    csv += '\n';
  };
  add_line(table.columns);
  for (const auto& row : table.rows) add_line(row);
  return csv;
}

std::string to_aligned_text(const Table& table) {
  std::vector<std::string> lines(table.rows.size() + 1);
  for (std::size_t column = 0; column < table.columns.size(); ++column) {
    std::vector<std::string> texts{table.columns[column]};
    for (const auto& row : table.rows) texts.push_back(short_text(row[column]));
    std::size_t width = 0;
    for (const std::string& text : texts) width = std::max(width, text.size());
    const bool words = !table.rows.empty() && table.rows[0][column].index() == 1;
    for (std::size_t line = 0; line < lines.size(); ++line) {
      lines[line] += words ? fmt::format("{:<{}}  ", texts[line], width)
                           : fmt::format("{:>{}}  ", texts[line], width);
    }
  }
  std::string text;
  for (const std::string& line : lines) {
    text += line.substr(0, line.find_last_not_of(' ') + 1) + '\n';
  }
  return text;
}

void write_csv(const std::filesystem::path& path, const Table& table) {
  write_file(path, to_csv(table));
}

Table read_written_csv(const std::filesystem::path& path) {
  std::ifstream stream(path, std::ios::binary);
  Table table;
  for (const Cell& name : read_written_row(stream)) table.columns.push_back(to_text(name));
  if (table.columns.empty()) {
    fail<InputError>("{}: missing or empty; write the results again", path.string());
  }
  for (auto row = read_written_row(stream); !row.empty(); row = read_written_row(stream)) {
    if (row.size() != table.columns.size()) {
      fail<InputError>("{}: row {} has {} values for {} columns; write the results again",
                       path.string(), table.rows.size() + 1, row.size(), table.columns.size());
    }
    table.rows.push_back(std::move(row));
  }
  return table;
}

}  // namespace aedescast::output
