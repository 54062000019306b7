#pragma once

#include "model/dengue/traits.h"
#include "model/patches/system.h"

namespace aedescast::model {

/// Turns the conditions of many cells and days into the constant parameters of one patch.
///
/// R0 is a product of terms that rise and fall together, so their plain means would misstate it.
/// Each term is therefore weighted by those before it, which makes the patch's R0 on its own the
/// mean, over people and days, of the squared R0 of the gridded model.
class ClimateMean {
 public:
  /// `mortality` is that of adult mosquitoes, in 1/day. Unless it `incubates`, a mosquito is
  /// infectious at once.
  void add(double person_days, double mosquitoes_per_person, double mortality,
           const Traits<double>& traits, bool incubates);

  double person_days() const { return people_; }

  /// Sets what depends on the climate. The biting is all on people, so `human_share` becomes 1.
  void apply_to(Patch& patch) const;

 private:
  // Each is the sum of the one before, times one more term.
  double people_ = 0;
  double mosquitoes_ = 0;
  double lifespan_ = 0;
  double biting_squared_ = 0;
  double to_mosquito_ = 0;
  double to_human_ = 0;
  double survival_ = 0;
};

}  // namespace aedescast::model
