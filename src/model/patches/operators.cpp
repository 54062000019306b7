#include "model/patches/operators.h"

#include <Eigen/LU>
#include <functional>
#include <limits>
#include <unsupported/Eigen/MatrixFunctions>

namespace aedescast::model {
namespace {

Eigen::MatrixXd to_eigen(const MovementMatrix& matrix) {
  const auto size = static_cast<Eigen::Index>(matrix.size());
  return Eigen::Map<const Eigen::MatrixXd>(matrix.by_columns(), size, size);
}

Eigen::VectorXd of_each_patch(const PatchSystem& system,
                              const std::function<double(const Patch&)>& parameter) {
  Eigen::VectorXd values(system.patches.size());
  std::transform(system.patches.begin(), system.patches.end(), values.begin(), parameter);
  return values;
}

}  // namespace

PatchOperators::PatchOperators(const PatchSystem& system)
    : form(system.form),
      time_spent(to_eigen(system.time_spent)),
      chance_to_human(of_each_patch(system, &Patch::chance_to_human)),
      recovery(of_each_patch(system, &Patch::recovery_rate)) {
  const Eigen::VectorXd people = of_each_patch(system, &Patch::people);
  const Eigen::VectorXd per_person = of_each_patch(system, &Patch::mosquitoes_per_person);
  const Eigen::VectorXd biting = of_each_patch(system, &Patch::biting);
  const Eigen::VectorXd mortality = of_each_patch(system, &Patch::mosquito_mortality);
  const Eigen::VectorXd emigration = of_each_patch(system, &Patch::emigration);
  const Eigen::VectorXd to_mosquito = of_each_patch(system, &Patch::chance_to_mosquito);

  loss = -to_eigen(system.mosquito_movement) * emigration.asDiagonal();
  loss.diagonal() += mortality + emigration;
  // Incubation advances at the pace of the patch that the mosquito is in, so in its own time the
  // losses of patch j are τⱼ times as fast. With one τ for all, this is e^(−Ωτ).
  const Eigen::MatrixXd exponent =
      -loss * of_each_patch(system, &Patch::incubation_days).asDiagonal();
  survival = exponent.exp();

  if (form == PatchForm::proportions) {
    pool = survival.rowwise().sum();
    bites_per_infectious = per_person.cwiseProduct(biting);
    exposure = biting.asDiagonal() * time_spent * to_mosquito.asDiagonal();
    return;
  }
  const Eigen::ArrayXd present = time_spent * people;
  pool = loss.partialPivLu().solve(mortality.cwiseProduct(per_person).cwiseProduct(people).eval());
  bites_per_infectious = (present > 0).select(biting.array() / present, 0);
  exposure = bites_per_infectious.asDiagonal() * time_spent *
             people.cwiseProduct(to_mosquito).asDiagonal();
}

std::vector<PatchState> PatchOperators::describe(const Eigen::VectorXd& prevalence,
                                                 const Eigen::VectorXd& infectious) const {
  const Eigen::VectorXd bites_there = bites_per_infectious.cwiseProduct(infectious);
  std::vector<PatchState> states;
  for (Eigen::Index patch = 0; patch < size(); ++patch) {
    const double eir = time_spent.col(patch).dot(bites_there);
    const double at_home = time_spent(patch, patch) * bites_there[patch];
    const double mosquitoes = form == PatchForm::counts ? pool[patch] : 1;
    states.push_back({prevalence[patch], mosquitoes > 0 ? infectious[patch] / mosquitoes : 0, eir,
                      eir > 0 ? 1 - at_home / eir : std::numeric_limits<double>::quiet_NaN()});
  }
  return states;
}

}  // namespace aedescast::model
