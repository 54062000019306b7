#include "pipeline/folder/establishment_file.h"

#include <fmt/format.h>

#include <cmath>

#include "output/netcdf/map_writer.h"

namespace aedescast::pipeline {
namespace {

struct IndexMap {
  std::string name;
  std::string long_name;
  Field values;
};

std::vector<IndexMap> index_maps(const Engine& engine) {
  const std::vector<SpeciesSettings> species = simulated_species(engine.config());
  std::vector<IndexMap> maps;
  for (std::size_t k = 0; k < species.size(); ++k) {
    const auto& [diapausing_eggs, all_eggs] = engine.establishment()[k].this_year();
    const std::string eggs =
        fmt::format("eggs of Aedes {} after a season year, from one a hectare", species[k].name);
    if (species[k].life_cycle.diapauses)
      maps.push_back({"e0", "diapausing " + eggs, diapausing_eggs});
    maps.push_back({fmt::format("establishment_{}", species[k].name), eggs, all_eggs});
  }
  return maps;
}

}  // namespace

output::StagedFile write_establishment(const std::filesystem::path& path, Simulation& simulation,
                                       Period days, const output::Provenance& provenance,
                                       const Log& log) {
  std::vector<IndexMap> maps = index_maps(simulation.engine());
  output::MapContents contents{.title = "Establishment of Aedes mosquitoes",
                               .variables = {},
                               .days = days,
                               .calendar = simulation.domain().calendar,
                               .frequency = Frequency::yearly,
                               .compression = simulation.config().output.compression};
  for (const IndexMap& map : maps) {
    contents.variables.emplace_back(map.name, "1", map.long_name, OverSpace::mean_by_area,
                                    OverTime::mean);
  }
  output::MapWriter writer(path, simulation.domain().land, std::move(contents), provenance);
  for (std::size_t index = 0; index < maps.size(); ++index) {
    Field& values = maps[index].values;
    std::replace_if(
        values.begin(), values.end(), [](double value) { return std::isnan(value); }, fill_value);
    writer.add_step(index, values);
  }
  writer.flush();
  return writer.finish(log.text());
}

}  // namespace aedescast::pipeline
