#include "ingest/results/establishment.h"

#include "core/geometric_mean.h"
#include "ingest/results/result_file.h"
#include "ingest/results/year_files.h"

namespace aedescast::ingest {
namespace {

std::filesystem::path establishment_path(const RunFolder& run, int year) {
  return run.directory() / year_file_name("establishment", year);
}

}  // namespace

std::vector<std::string> establishment_species(const RunFolder& run) {
  const std::filesystem::path path = establishment_path(run, run.years().front());
  if (!exists(path)) return {};
  const ResultFile file(path);
  std::vector<std::string> found;
  for (const char* species : {"albopictus", "aegypti"}) {
    if (file.has(establishment_variable(species))) found.emplace_back(species);
  }
  return found;
}

Field read_establishment(const RunFolder& run, const std::string& variable, int year) {
  return ResultFile(establishment_path(run, year)).read_with_gaps(variable, 0, run.land());
}

Field mean_establishment(const RunFolder& run, const std::string& variable,
                         std::span<const int> years) {
  GeometricMean mean;
  for (const int year : years) mean.add(read_establishment(run, variable, year));
  return mean.values();
}

}  // namespace aedescast::ingest
