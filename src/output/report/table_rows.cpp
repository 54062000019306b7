#include "output/report/table_rows.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace aedescast::output {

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

std::vector<std::size_t> largest_first(const std::vector<double>& values) {
  std::vector<std::size_t> order(values.size());
  std::iota(order.begin(), order.end(), 0);
  const auto key = [&](std::size_t i) { return std::isnan(values[i]) ? -1 : values[i]; };
  std::stable_sort(order.begin(), order.end(), [&](auto a, auto b) { return key(a) > key(b); });
  return order;
}

}  // namespace aedescast::output
