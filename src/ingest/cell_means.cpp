#include "ingest/cell_means.h"

#include "core/fail.h"
#include "ingest/limits.h"
#include "ingest/people/raster.h"

namespace aedescast::ingest {
namespace {

ChosenVariable only_map_in(const std::filesystem::path& path, std::string_view setting) {
  const Origin origin{path};
  const std::shared_ptr<const Dataset> dataset = open_dataset(origin);
  std::size_t maps = 0;
  for (const VariableHeader& variable : dataset->variables()) maps += variable.steps;
  if (maps != 1 || dataset->variables().size() != 1) {
    fail<InputError>(
        "{}: holds {} maps, and {} takes one; copy it to a file of its own with gdal_translate",
        path.string(), maps, setting);
  }
  check_readable(origin, dataset->variables().front(), limits::population_cells);
  return {origin, dataset, 0};
}

}  // namespace

Field read_cell_means(const std::filesystem::path& path, const Land& land, std::string_view setting,
                      double most) {
  Regridding regridding(land, true, 0);
  regrid_raster(only_map_in(path, setting), 0, PeopleUnit{true}, regridding);
  if (!regridding.has_data()) {
    fail<InputError>(
        "{}: has no value on the land of the run's grid ({}); give {} a map of that area",
        path.string(), land.grid().describe(), setting);
  }
  Field means = regridding.means();
  for (std::size_t cell = 0; cell < land.size(); ++cell) {
    if (means[cell] > most * (1 + 1e-6)) {
      fail<InputError>(
          "{}: is {:.4g} at {:.6g}°N {:.6g}°E, and {} takes 0 to {:g}; rescale it, or declare its "
          "no-data value",
          path.string(), means[cell], land.latitude(cell), land.longitude(cell), setting, most);
    }
    if (means[cell] > most) means[cell] = most;
  }
  return means;
}

}  // namespace aedescast::ingest
