#include "model/patches/system.h"

#include <algorithm>
#include <cmath>

namespace aedescast::model {

double Patch::r0_alone() const {
  return mosquitoes_per_person * biting() * biting() * chance_to_human * chance_to_mosquito *
         std::exp(-mosquito_mortality * incubation_days) / (mosquito_mortality * recovery_rate);
}

MovementMatrix MovementMatrix::identity(std::size_t size) {
  MovementMatrix matrix(size);
  for (std::size_t i = 0; i < size; ++i) matrix(i, i) = 1;
  return matrix;
}

double MovementMatrix::column_sum(std::size_t from) const {
  double sum = 0;
  for (std::size_t to = 0; to < size_; ++to) sum += (*this)(to, from);
  return sum;
}

double MovementMatrix::row_sum(std::size_t to) const {
  double sum = 0;
  for (std::size_t from = 0; from < size_; ++from) sum += (*this)(to, from);
  return sum;
}

bool is_balanced(const PatchSystem& system) {
  const auto same = [](double a, double b) { return std::abs(a - b) <= 1e-5 * std::max(a, b); };
  const std::vector<Patch>& patches = system.patches;
  for (std::size_t to = 0; to < patches.size(); ++to) {
    double arriving = 0;
    for (std::size_t from = 0; from < patches.size(); ++from) {
      arriving += system.mosquito_movement(to, from) * patches[from].emigration;
    }
    if (!same(patches[to].people, patches[0].people) ||
        !same(patches[to].mosquitoes_per_person, patches[0].mosquitoes_per_person) ||
        !same(arriving, patches[to].emigration) || !same(system.time_spent.row_sum(to), 1)) {
      return false;
    }
  }
  return true;
}

}  // namespace aedescast::model
