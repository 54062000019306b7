#pragma once

#include <optional>
#include <vector>

#include "core/land.h"
#include "core/log.h"
#include "ingest/quantity.h"

namespace aedescast::ingest {

/// Whether a variable holds counts or densities, from the user's choice, its unit and its names.
/// Throws InputError where they do not tell.
PeopleUnit people_unit_of(const ChosenVariable& chosen, const PopulationInput& input);

/// People on the land cells, for any year.
class Population {
 public:
  /// Checks the header of every file. The land and the log must outlive it.
  Population(const PopulationInput& input, const Land& land, Log& log);

  /// From the nearest year that there is; of two, the earlier.
  const Field& people(int year);

  std::vector<std::filesystem::path> paths() const;

 private:
  /// One map of people.
  struct PopulationMap {
    Origin origin;
    std::size_t variable = 0;
    std::size_t step = 0;
    std::optional<int> year;
    PeopleUnit unit;
  };

  void add_maps(const ChosenVariable& chosen, std::optional<int> year_in_path);
  void check_years_differ();
  Field load(const PopulationMap& map) const;

  PopulationInput input_;
  const Land* land_;
  Log* log_;
  std::vector<PopulationMap> maps_;
  const PopulationMap* loaded_ = nullptr;
  Field people_;
};

}  // namespace aedescast::ingest
