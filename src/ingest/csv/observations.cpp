#include "ingest/csv/observations.h"

#include <array>
#include <cmath>

#include "core/fail.h"

#include "ingest/csv/panel.h"

namespace aedescast::ingest {

std::string_view name_of(Observed kind) {
  constexpr std::array names{"cases", "eggs", "adults"};
  return names.at(static_cast<std::size_t>(kind));
}

std::vector<Count> read_observations(const ObservationFile& file, Calendar calendar, Log& log,
                                     const std::string& region) {
  const Panel panel =
      read_panel(file, calendar, log, {.region = region, .one_place = true, .covariates = false});
  std::vector<Count> counts;
  for (const PanelRow& row : panel.places.front().rows) {
    if (!std::isnan(row.value)) counts.push_back({row.days, row.value});
  }
  if (counts.empty()) {
    fail<InputError>("{}: no row has a value; check observations.value_column", file.path.string());
  }
  return counts;
}

}  // namespace aedescast::ingest
