#pragma once

#include <vector>

#include "pipeline/config.h"
#include "study/settings.h"

namespace aedescast::study {

/// One run of a refinement check.
struct Level {
  enum class Refinement { time_step, grid };

  Refinement refinement;
  pipeline::Config config;
};

/// The time steps from longest to shortest, then for synthetic fields the grids from coarsest to
/// finest. Throws ConfigError.
std::vector<Level> plan_levels(const Document& document, const VerifySettings& settings);

}  // namespace aedescast::study
