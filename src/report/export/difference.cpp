#include "report/export/difference.h"

#include <algorithm>
#include <map>

namespace aedescast::report {
namespace {

std::vector<std::vector<std::string>> keys_of_rows(const Table& table,
                                                   const std::vector<std::string>& keys) {
  std::vector<std::vector<std::string>> rows(table.rows.size());
  for (const std::string& key : keys) {
    const std::vector<std::string> texts = table.texts(key);
    for (std::size_t row = 0; row < rows.size(); ++row) rows[row].push_back(texts[row]);
  }
  return rows;
}

}  // namespace

Table difference_table(const Table& table, const Table& baseline,
                       const std::vector<std::string>& keys) {
  std::map<std::vector<std::string>, std::size_t> baseline_rows;
  std::size_t next = 0;
  for (auto& key : keys_of_rows(baseline, keys)) baseline_rows[std::move(key)] = next++;
  std::vector<std::pair<std::size_t, std::size_t>> pairs;
  next = 0;
  for (const auto& key : keys_of_rows(table, keys)) {
    if (baseline_rows.contains(key)) pairs.emplace_back(next, baseline_rows[key]);
    ++next;
  }

  Table joined{{}, std::vector<std::vector<Cell>>(pairs.size())};
  for (std::size_t column = 0; column < table.columns.size(); ++column) {
    const std::string& name = table.columns[column];
    if (std::find(keys.begin(), keys.end(), name) != keys.end()) {
      joined.columns.push_back(name);
      for (std::size_t i = 0; i < pairs.size(); ++i) {
        joined.rows[i].push_back(table.rows[pairs[i].first][column]);
      }
    } else if (baseline.find(name)) {
      joined.columns.insert(joined.columns.end(), {name, name + "_baseline", name + "_difference"});
      const std::vector<double> values = table.numbers(name);
      const std::vector<double> baseline_values = baseline.numbers(name);
      for (std::size_t i = 0; i < pairs.size(); ++i) {
        const double value = values[pairs[i].first];
        const double other = baseline_values[pairs[i].second];
        for (const double cell : {value, other, value - other}) joined.rows[i].emplace_back(cell);
      }
    }
  }
  return joined;
}

}  // namespace aedescast::report
