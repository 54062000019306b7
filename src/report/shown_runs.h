#pragma once

#include <algorithm>

#include "core/frequency.h"
#include "ingest/results/run_folder.h"

namespace aedescast::report {

/// The run of a report and, after it, its baseline if it has one.
struct ShownRuns {
  std::vector<ingest::RunFolder> folders;
  std::vector<std::string> names;
  Period days;  ///< that all of them cover

  const ingest::RunFolder& run() const { return folders.front(); }
  bool compared() const { return folders.size() > 1; }
  Calendar calendar() const { return run().calendar(); }

  bool all_have(std::string_view name) const {
    return std::all_of(folders.begin(), folders.end(),
                       [&](const ingest::RunFolder& folder) { return folder.has(name); });
  }

  /// `days`, cut at each new year.
  std::vector<Period> years() const { return time_steps(days, Frequency::yearly, calendar()); }

  /// What totals are divided by to give rates "a year": 1 for a run of a year or less.
  double years_to_average() const;
  /// "infections per 100,000", and "a year" if that is what `years_to_average` gives.
  std::string incidence_label() const;
  /// "per hectare", or per the run's reference area.
  std::string per_area() const;
};

/// Throws InputError unless the folders hold runs that can be compared.
ShownRuns open_shown_runs(const std::filesystem::path& directory,
                          const std::optional<std::filesystem::path>& baseline, Log& log);

/// The last part of the path, even if it is given as "." or ends in a slash.
std::string folder_name(const std::filesystem::path& directory);

}  // namespace aedescast::report
