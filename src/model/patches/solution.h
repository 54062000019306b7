#pragma once

#include <vector>

#include "core/log.h"
#include "model/patches/system.h"

namespace aedescast::model {

/// One patch at one time.
struct PatchState {
  double prevalence = 0;             ///< X, the infected share of its residents
  double infectious_mosquitoes = 0;  ///< as a share of its mosquitoes
  double eir = 0;                    ///< infectious bites a day on a resident, wherever they are
  double imported_share = 0;         ///< of those bites, taken elsewhere; NaN if there are none
};

struct PatchSolution {
  /// The spectral radius of the next-generation matrix from people to people.
  double r0 = 0;
  /// Where the patches settle if infection is brought to each of them.
  std::vector<PatchState> steady_state;
  std::vector<double> days;
  std::vector<std::vector<PatchState>> course;  ///< by day, then by patch
};

/// Takes time in proportion to the cube of the number of patches. Throws NumericalError.
PatchSolution solve_patches(const PatchSystem& system, double days, double step_days,
                            const Progress& progress = {});

}  // namespace aedescast::model
