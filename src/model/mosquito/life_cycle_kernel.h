#pragma once

#include "core/parallel.h"
#include "model/mosquito/mosquitoes.h"

namespace aedescast::model {

/// What one day of the life cycle reads and writes. `state.days_simulated` already counts the day.
struct LifeCycleStep {
  const LifeCycleParameters& parameters;
  const SuitabilityParameters& suitability;
  const Habitat& habitat;
  const Field& presence;
  const Forcing& forcing;
  const ControlEffects& control;
  MosquitoState& state;
  MosquitoDay& today;  ///< left alone if its fields are empty
  bool moves_stages;   ///< if not, `today` is also left alone where the presence is 0
};

/// The daylight in each cell of a block, from its first.
struct BlockDaylight {
  std::array<double, block_cells> hours;
  std::array<double, block_cells> diapause_share;
};

void step_life_cycle(const LifeCycleStep& step, const BlockDaylight& daylight, Block block);

/// Fills in the rest of a habitat from its people.
void derive_habitat(const LifeCycleParameters& parameters, const SuitabilityParameters& suitability,
                    Habitat& habitat);

}  // namespace aedescast::model
