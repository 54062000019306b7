#include "pipeline/rasters.h"

#include <fmt/format.h>

#include <cmath>

#include "core/text.h"
#include "ingest/cell_means.h"

namespace aedescast::pipeline {
namespace {

Field read_setting_by_cell(const std::filesystem::path& path, const std::string& setting,
                           double most, double elsewhere, const Land& land, Log& log) {
  if (path.empty()) return {};
  Field values = ingest::read_cell_means(path, land, setting, most);
  double missing = 0;
  for (double& value : values) {
    if (!std::isnan(value)) continue;
    value = elsewhere;
    ++missing;
  }
  log.note(fmt::format("{}: from {}{}", setting, path.string(),
                       missing > 0
                           ? fmt::format(", and {:g} in the {} land cells where that has no value",
                                         elsewhere, with_thousands(missing))
                           : ""));
  return values;
}

}  // namespace

Field read_presence(const SpeciesSettings& species, const Land& land, Log& log) {
  return read_setting_by_cell(species.presence_raster,
                              fmt::format("input.presence.{}", species.name), 1, 1, land, log);
}

Field read_mosquitoes_per_person(const Config& config, const Land& land, Log& log) {
  return read_setting_by_cell(config.mosquitoes_per_person_raster, "input.mosquitoes_per_person",
                              1000, config.dengue.mosquitoes_per_person, land, log);
}

}  // namespace aedescast::pipeline
