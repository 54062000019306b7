#pragma once

#include <vector>

#include "ingest/formats/variable_header.h"

namespace aedescast::ingest {

/// The time that a step covers.
struct StepInterval {
  Seconds start = 0;
  Seconds end = 0;
};

/// Dates the steps of an axis that holds their stamps by their intervals, one for each.
void apply_intervals(std::vector<StepInterval> intervals, TimeAxis& axis);

}  // namespace aedescast::ingest
