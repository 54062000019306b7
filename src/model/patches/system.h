#pragma once

#include <cstddef>
#include <vector>

namespace aedescast::model {

/// One well-mixed place in the Ross–Macdonald model (Smith and McKenzie 2004).
struct Patch {
  double people = 1000;              ///< H, residents
  double mosquitoes_per_person = 2;  ///< m, if no mosquito moved
  double feeding_rate = 0.3;         ///< f, 1/day
  double human_share = 0.9;          ///< q, of blood meals
  double mosquito_mortality = 0.1;   ///< g, 1/day
  double emigration = 0;             ///< σ, 1/day, of mosquitoes
  double incubation_days = 10;       ///< τ, in the mosquito
  double recovery_rate = 0.2;        ///< r, 1/day
  double chance_to_human = 0.5;      ///< b, for an infectious bite
  double chance_to_mosquito = 0.5;   ///< c, for a bite on an infected person
  double initial_prevalence = 0.01;  ///< of the residents; no mosquito starts infected

  /// a, bites on people by one mosquito in a day.
  double biting() const { return feeding_rate * human_share; }

  /// R0 if neither people nor mosquitoes came or went.
  double r0_alone() const;
};

/// A square matrix whose column j holds the fractions of patch j that go to each patch.
class MovementMatrix {
 public:
  MovementMatrix() = default;
  explicit MovementMatrix(std::size_t size) : size_(size), by_columns_(size * size) {}
  static MovementMatrix identity(std::size_t size);

  std::size_t size() const { return size_; }
  const double* by_columns() const { return by_columns_.data(); }
  double operator()(std::size_t to, std::size_t from) const {
    return by_columns_[from * size_ + to];
  }
  double& operator()(std::size_t to, std::size_t from) { return by_columns_[from * size_ + to]; }

  double column_sum(std::size_t from) const;
  double row_sum(std::size_t to) const;

 private:
  std::size_t size_ = 0;
  std::vector<double> by_columns_;
};

/// Whether mosquitoes are followed as numbers, or as infectious shares.
enum class PatchForm { counts, proportions };

struct PatchSystem {
  std::vector<Patch> patches;
  /// K: where the mosquitoes that leave arrive. The diagonal is zero, and a column sums to 1 unless
  /// its patch has no emigration.
  MovementMatrix mosquito_movement;
  /// Ψ: where residents spend their time. Columns sum to 1.
  MovementMatrix time_spent;
  PatchForm form = PatchForm::counts;
};

/// Whether all patches have the same people and mosquitoes, and each gains as many of both as it
/// loses. The proportions form assumes so.
bool is_balanced(const PatchSystem& system);

}  // namespace aedescast::model
