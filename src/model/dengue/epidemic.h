#pragma once

#include <memory>

#include "core/land.h"
#include "model/dengue/state.h"

namespace aedescast::model {

class Diffusion;
class Dispersal;

/// What one species of mosquito brings to a day of dengue.
struct VectorConditions {
  DengueParameters::Traits traits;
  const Field& suitability;
  const Field& adult_mortality;  ///< 1/day
  double human_bite_fraction = 1;
  const Field* presence = nullptr;  ///< 0 to 1, which multiplies the suitability unless it is empty
};

/// The equations are compiled for each number of species up to this.
inline constexpr std::size_t most_vectors = 2;

/// The rates of one species, which hold through a day in each cell.
struct VectorRates {
  bool incubates = true;     ///< if not, an infected mosquito is infectious at once
  Field human_infection;     ///< 1/day for a person, for each infectious mosquito a person
  Field mosquito_infection;  ///< 1/day for a mosquito, if all people were infectious
  Field incubation;          ///< 1/day
  Field mortality;           ///< 1/day
  Field per_person;          ///< M/N
};

/// The rates of a day, and what it gives besides the state.
struct DengueDay {
  std::vector<VectorRates> vectors;
  Field r0;
  Field vaccination_rate;  ///< 1/day
  Field infections;        ///< people infected by local mosquitoes
};

struct Doses {
  double used = 0;
  double unused = 0;
};

/// Dengue on every land cell. The land must outlive this.
class Epidemic {
 public:
  using State = DengueState;
  using Day = DengueDay;

  /// Needs a population and a state before its first step.
  Epidemic(const Land& land, const DengueParameters& dengue, const Vaccination& vaccination,
           const Mobility& mobility);
  ~Epidemic();

  /// Lays out the movement for the people who live in each cell. The state is left as it is.
  void set_population(const Field& people);

  /// Gives each cell a number of its own in place of `DengueParameters::mosquitoes_per_person`.
  void set_mosquitoes_per_person(Field values) { mosquitoes_per_person_ = std::move(values); }

  /// Sets the day's rates and R0, from °C and the conditions of each vector in the state.
  void set_conditions(const Field& temperature, std::span<const VectorConditions> vectors);

  /// Moves on by one day under the conditions last set, with so many doses of vaccine to give.
  /// Throws NumericalError if people are not conserved.
  Doses step(double doses = 0);

  /// A quicker `step` without vaccine, in which people make several days' movement at once, on
  /// every few of the days that `day_count` counts.
  void step_coarsely(int day_count);

  DengueState& state() { return state_; }
  const DengueState& state() const { return state_; }
  const DengueDay& today() const { return today_; }

  const DengueParameters& parameters() const { return dengue_; }
  const Vaccination& vaccination() const { return vaccination_; }

 private:
  void react();
  void move(double days);
  void project();

  const Land& land_;
  DengueParameters dengue_;
  Vaccination vaccination_;
  Mobility mobility_;
  Field mosquitoes_per_person_;  ///< empty where all cells have the same
  DengueState state_;
  DengueDay today_;
  double population_ = 0;
  bool vaccinating_ = false;  ///< whether `today_` holds any rate of vaccination
  std::unique_ptr<Diffusion> diffusion_;
  std::unique_ptr<Dispersal> dispersal_;
};

std::vector<Output<Epidemic>> dengue_outputs();

}  // namespace aedescast::model
