#pragma once

#include <Eigen/Core>

#include "model/patches/solution.h"

namespace aedescast::model {

/// The parts of the patch equations that do not change with time. In these terms both forms are
///
///     X' = b ∘ Ψᵀ(bites_per_infectious ∘ Z) ∘ (1 − X) − r ∘ X
///     Y' = exposure·X ∘ (pool − Y) − ΩY
///
/// With counts, the pool is all mosquitoes, Y the infected, and Z' = survival·(new infections) −
/// ΩZ. With proportions, the pool is the share that would outlive incubation, and Z is Y.
struct PatchOperators {
  explicit PatchOperators(const PatchSystem& system);

  Eigen::Index size() const { return pool.size(); }

  /// What is reported of a state.
  std::vector<PatchState> describe(const Eigen::VectorXd& prevalence,
                                   const Eigen::VectorXd& infectious) const;

  PatchForm form;
  Eigen::MatrixXd time_spent;  ///< Ψ
  Eigen::MatrixXd loss;        ///< Ω: death and net emigration of mosquitoes, 1/day
  Eigen::MatrixXd survival;    ///< where a mosquito infected in patch j becomes infectious
  Eigen::MatrixXd exposure;    ///< gives aκ, the rate at which mosquitoes are infected, from X
  Eigen::VectorXd pool;
  Eigen::VectorXd bites_per_infectious;  ///< a day, on each person present
  Eigen::VectorXd chance_to_human;       ///< b
  Eigen::VectorXd recovery;              ///< r, 1/day
};

/// Sets `r0` and `steady_state`.
void find_steady_state(const PatchOperators& operators, PatchSolution& solution);

}  // namespace aedescast::model
