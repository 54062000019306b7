#pragma once

#include <optional>

#include "ingest/fingerprinted_source.h"
#include "pipeline/simulation.h"

namespace aedescast::pipeline {

/// The end of the last year that needs no more work.
struct ResumePoint {
  int year;
  Day next_day;
  State state;
};

/// Empty where the run must start afresh. A last year that was cut short, or whose last day lacked
/// data, counts as finished only while the run still ends there. Throws if the results in the
/// folder are those of other settings, another grid or a longer run. `asked` is the configuration
/// that the simulation was given. If that now leads to another spin-up, the run starts afresh, and
/// the log says so. No year counts from the first whose inputs have changed.
std::optional<ResumePoint> find_resume_point(const Simulation& simulation, const Config& asked,
                                             ingest::FingerprintedSource& inputs, Log& log);

}  // namespace aedescast::pipeline
