#include "ingest/csv/region_values.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "core/statistics.h"
#include "core/text.h"

namespace aedescast::ingest {

std::vector<double> read_region_values(const RegionValuesFile& file,
                                       std::span<const Region> regions, Log& log) {
  const Csv csv(file.path, file.format, file.names, log);
  const std::size_t name_column = csv.require(file.names);
  const std::size_t value_column = csv.require(file.values);
  const std::vector<std::string> names = csv.texts(name_column);
  const std::vector<double> numbers = csv.numbers(value_column);
  std::vector<std::string> known;
  for (const Region& region : regions) known.push_back(region.name);

  std::vector<double> values(regions.size(), no_value);
  for (std::size_t row = 0; row < csv.size(); ++row) {
    if (std::isnan(numbers[row])) continue;
    const auto region = std::ranges::find(known, names[row]);
    if (region == known.end()) {
      csv.refuse(row, name_column,
                 fmt::format("which is none of the polygons; did you mean '{}'?",
                             nearest(names[row], known)));
    }
    if (numbers[row] < 0 || numbers[row] > file.most) {
      csv.refuse(row, value_column,
                 fmt::format("which is not from 0 to {:g}; check the unit", file.most));
    }
    double& value = values[static_cast<std::size_t>(region - known.begin())];
    if (!std::isnan(value)) csv.refuse(row, name_column, "which has a value already; keep one");
    value = numbers[row];
  }
  return values;
}

}  // namespace aedescast::ingest
