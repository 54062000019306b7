#pragma once

#include <iosfwd>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

namespace aedescast {

/// A number or text. NaN stands for a value that there is none of, and is written empty.
using Cell = std::variant<double, std::string>;

/// Rows under named columns: what every CSV that aedescast writes is made from.
struct Table {
  std::vector<std::string> columns;
  std::vector<std::vector<Cell>> rows;

  std::optional<std::size_t> find(std::string_view column) const;

  /// A whole column. Text reads as NaN. Throws InputError if there is no such column.
  std::vector<double> numbers(std::string_view column) const;
  std::vector<std::string> texts(std::string_view column) const;
};

/// The values that a column holds, in the order in which they first appear.
std::vector<std::string> distinct_texts(const Table& table, std::string_view column);

/// The rows that hold `text` in a column.
Table rows_where(const Table& table, std::string_view column, const std::string& text);

/// Numbers have ten significant digits.
std::string to_text(const Cell& cell);

/// RFC 4180 with "\n". Text that a spreadsheet would run as a formula is led by an apostrophe.
std::string to_csv(const Table& table);

/// In aligned columns, for a terminal.
std::string to_aligned_text(const Table& table);

/// Reads back what `to_csv` gave. `file` is for messages. Users' own CSVs go through ingest
/// instead.
Table from_csv(std::istream& stream, const std::string& file);

}  // namespace aedescast
