#pragma once

#include <cstddef>

#include "pipeline/simulation.h"

namespace aedescast::pipeline {

/// What a run will take, estimated before it starts.
struct Needs {
  std::size_t memory_bytes = 0;
  std::size_t disk_bytes = 0;  ///< an upper bound: it counts on no compression of land cells
};

Needs estimate_needs(const Simulation& simulation);

}  // namespace aedescast::pipeline
