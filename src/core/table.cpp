#include "core/table.h"

#include <algorithm>
#include <cmath>

#include "core/fail.h"
#include "core/statistics.h"
#include "core/text.h"

namespace aedescast {
namespace {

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

std::vector<std::string> distinct_texts(const Table& table, std::string_view column) {
  std::vector<std::string> distinct;
  for (const std::string& text : table.texts(column)) {
    if (std::find(distinct.begin(), distinct.end(), text) == distinct.end()) {
      distinct.push_back(text);
    }
  }
  return distinct;
}

Table rows_where(const Table& table, std::string_view column, const std::string& text) {
  Table part{table.columns, {}};
  const auto texts = table.texts(column);
  for (std::size_t row = 0; row < texts.size(); ++row) {
    if (texts[row] == text) part.rows.push_back(table.rows[row]);
  }
  return part;
}

std::string to_text(const Cell& cell) {
  const double* number = std::get_if<double>(&cell);
  if (number == nullptr) return std::get<std::string>(cell);
  if (std::isnan(*number)) return {};
  return std::abs(*number) >= 1e10 && std::abs(*number) < 1e15 ? fmt::format("{:.0f}", *number)
                                                               : fmt::format("{:.10g}", *number);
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

}  // namespace aedescast
