#pragma once

#include <string>
#include <vector>

#include "output/netcdf/cf.h"
#include "pipeline/simulation.h"

namespace aedescast::pipeline {

/// A year's lines of the tables, as CSV without the headers.
struct YearRows {
  int year = 0;
  std::string summary;
  std::string timeseries;
  std::string overview;
  std::string fingerprint = {};
};

/// The names of the files that a year of a run leaves, with the state last.
std::vector<std::string> year_file_names(const Config& config, int year);

std::vector<std::string> timeseries_columns(const Config& config);

/// Whether a day was computed without data that a longer input would add.
bool is_provisional(const Simulation& simulation, Day day);

/// Computes from the simulation's next day to the end of that year or of the run. The year's files
/// are left whole under their hidden names, for `CommittedYears::commit` in this or another
/// process. The totals of each day are added to `days`.
YearRows compute_year(Simulation& simulation, const output::Provenance& provenance, Log& log,
                      std::vector<DayTotals>& days);

}  // namespace aedescast::pipeline
