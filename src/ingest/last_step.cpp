#include "ingest/last_step.h"

#include <algorithm>

#include "core/fail.h"
#include "core/text.h"
#include "ingest/formats/cell_reader.h"

namespace aedescast::ingest {

Field read_last_step(const std::filesystem::path& path, const std::string& variable,
                     const Land& land, const std::string& setting) {
  const Origin origin{path};
  const std::shared_ptr<const Dataset> dataset = open_dataset(origin);
  const std::vector<VariableHeader>& variables = dataset->variables();
  const auto found =
      std::find_if(variables.begin(), variables.end(),
                   [&](const VariableHeader& one) { return to_lower(one.name) == variable; });
  if (found == variables.end()) {
    fail<InputError>("{}: has no variable '{}'; give {} a file that has", path.string(), variable,
                     setting);
  }
  check_readable(origin, *found, std::numeric_limits<std::uint32_t>::max());
  const auto cells = same_cells_in(*found, land);
  if (!cells || found->steps == 0) {
    fail<InputError>("{}: '{}' is not on the run's grid of {}; give {} a file on that grid",
                     path.string(), variable, land.grid().describe(), setting);
  }
  std::size_t step = found->steps - 1;
  if (found->time) {
    const auto& moments = found->time->moments;
    step = static_cast<std::size_t>(std::max_element(moments.begin(), moments.end()) -
                                    moments.begin());
  }
  Field values = land.field();
  CellReader(dataset, static_cast<std::size_t>(found - variables.begin()), *cells)
      .read(step, Conversion{}, std::span(values).first(land.size()));
  return values;
}

}  // namespace aedescast::ingest
