#include "brief_table.h"

#include <algorithm>
#include <cstdio>

namespace aedescast::cli {

void print_in_brief(const Table& table, const std::vector<std::string>& columns) {
  Table brief{{}, decltype(table.rows)(table.rows.size())};
  for (const std::string& column : columns) {
    const std::vector<std::string> texts = table.texts(column);
    const auto empty = [](const std::string& text) { return text.empty(); };
    if (std::all_of(texts.begin(), texts.end(), empty)) continue;
    brief.columns.push_back(column);
    const std::size_t index = table.find(column).value_or(0);
    for (std::size_t row = 0; row < texts.size(); ++row) {
      brief.rows[row].push_back(table.rows[row][index]);
    }
  }
  std::fputs(to_aligned_text(brief).c_str(), stdout);
}

}  // namespace aedescast::cli
