#include "output/report/table_groups.h"

#include <algorithm>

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

}  // namespace aedescast::output
