#include "companion/patch_table.h"

#include <algorithm>

#include "core/fail.h"
#include "core/text.h"
#include "ingest/matching_names.h"

namespace aedescast::companion {
namespace {

/// The row of the table for each patch.
std::vector<std::size_t> rows_of_patches(const ingest::Csv& table,
                                         const std::vector<std::string>& names) {
  const std::size_t column = table.require(patch_name_column());
  const std::vector<std::string> labels = patch_names_in(table);
  std::vector<std::size_t> rows;
  for (const std::optional<std::size_t> row : ingest::match_names(names, labels)) {
    if (!row) {
      fail<InputError>("{}: no row for the patch '{}'; add one", table.file(), names[rows.size()]);
    }
    rows.push_back(*row);
  }
  for (std::size_t row = 0; row < labels.size(); ++row) {
    if (std::find(rows.begin(), rows.end(), row) != rows.end()) continue;
    table.refuse(row, column, "which is no patch, or has a row already; remove the row");
  }
  return rows;
}

}  // namespace

ingest::ColumnName patch_name_column() {
  return {"the patches' names", "", "", {"patch", "name", "region", "district"}};
}

std::vector<std::string> patch_names_in(const ingest::Csv& table) {
  const std::size_t column = table.require(patch_name_column());
  std::vector<std::string> names = table.texts(column);
  for (std::size_t row = 0; row < names.size(); ++row) {
    if (names[row].empty()) table.refuse(row, column, "and each patch needs a name; give it one");
  }
  return names;
}

void apply_patch_table(const ingest::Csv& table, NamedPatches& named, Log& log) {
  const std::vector<std::size_t> rows = rows_of_patches(table, named.names);
  std::vector<std::string> unused = table.header();
  unused[table.require(patch_name_column())].clear();
  for (const PatchParameter& parameter : patch_parameters()) {
    ingest::ColumnName name{parameter.name, "", "", {parameter.name}};
    if (parameter.field == &model::Patch::people) name.usual.emplace_back("population");
    const auto column = table.find(name);
    if (!column) continue;
    const std::vector<double> values = table.numbers(*column);
    for (std::size_t patch = 0; patch < rows.size(); ++patch) {
      const double value = named.system.patches[patch].*parameter.field = values[rows[patch]];
      if (value >= parameter.range.low && value <= parameter.range.high) continue;
      table.refuse(rows[patch], *column,
                   fmt::format("which is not allowed; give a number from {:g} to {:g}",
                               parameter.range.low, parameter.range.high));
    }
    named.supplied.push_back(parameter.field);
    unused[*column].clear();
  }
  std::erase(unused, "");
  if (!unused.empty()) {
    log.warn(fmt::format("{}: these columns name no parameter and are not used: {}", table.file(),
                         join(unused)));
  }
}

}  // namespace aedescast::companion
