#pragma once

#include <optional>
#include <set>

#include "pipeline/simulation.h"

namespace aedescast::pipeline {

/// The years for which a folder holds a file of this kind: "abundance", "dengue" or "state".
std::set<int> years_in_folder(const std::filesystem::path& folder, std::string_view kind);

/// The end of the last year that needs no more work.
struct ResumePoint {
  int year;
  Day next_day;
  State state;
};

/// Empty where the run must start afresh. A last year that was cut short, or whose last day lacked
/// data, counts as finished only while the run still ends there. Throws if the results in the
/// folder are those of other settings, another grid or a longer run.
std::optional<ResumePoint> find_resume_point(const Simulation& simulation);

}  // namespace aedescast::pipeline
