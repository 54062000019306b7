#pragma once

#include "output/netcdf/cf.h"
#include "pipeline/engine.h"

namespace aedescast::pipeline {

/// Where in its run a state was saved.
struct StateStamp {
  Calendar calendar = Calendar::proleptic_gregorian;
  Date first_date;  ///< of the run
  Date last_date;   ///< whose end the state is
  /// The last day lacked data that a longer input would add, such as its closing rain.
  bool provisional = false;
  int whole_years = 0;  ///< that the run and its inputs offered to the spin-up
};

struct SavedState {
  State state;
  StateStamp stamp;
  std::string settings;              ///< TOML
  std::vector<std::string> species;  ///< the names of those in the state
};

/// Every field of a state with these species, under its name in the file.
std::vector<model::StateField> state_fields(State& state, std::span<const std::string> species);

/// Leaves the state as it is. The file is still to be committed.
output::StagedFile write_state(const std::filesystem::path& path, State& state,
                               std::span<const std::string> species, const Land& land,
                               const StateStamp& stamp, const output::Provenance& provenance);

/// Whether a file is marked as one that `write_state` wrote.
bool is_state_file(const std::filesystem::path& path);

/// Throws InputError if the file is damaged, or is for other cells than those of `land`.
SavedState read_state(const std::filesystem::path& path, const Land& land);

}  // namespace aedescast::pipeline
