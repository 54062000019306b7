#include "model/patches/climate_mean.h"

#include <algorithm>
#include <cmath>

namespace aedescast::model {

void ClimateMean::add(double person_days, double mosquitoes_per_person, double mortality,
                      const Traits<double>& traits, bool incubates) {
  double product = person_days;
  people_ += product;
  mosquitoes_ += product *= mosquitoes_per_person;
  lifespan_ += product /= mortality;
  biting_squared_ += product *= traits.biting * traits.biting;
  to_mosquito_ += product *= traits.to_mosquito;
  to_human_ += product *= traits.to_human;
  survival_ += incubates ? product * traits.incubation / (traits.incubation + mortality) : product;
}

void ClimateMean::apply_to(Patch& patch) const {
  constexpr double longest_incubation_days = 365;
  const auto ratio = [](double part, double whole) { return whole > 0 ? part / whole : 0; };
  patch.mosquitoes_per_person = ratio(mosquitoes_, people_);
  if (lifespan_ > 0) patch.mosquito_mortality = mosquitoes_ / lifespan_;
  patch.feeding_rate = std::sqrt(ratio(biting_squared_, lifespan_));
  patch.human_share = 1;
  patch.chance_to_mosquito = ratio(to_mosquito_, biting_squared_);
  patch.chance_to_human = ratio(to_human_, to_mosquito_);
  // The fixed delay that as many mosquitoes outlive as do the gridded model's stage of incubation.
  patch.incubation_days = survival_ > 0 ? std::log(to_human_ / survival_) / patch.mosquito_mortality
                                        : longest_incubation_days;
  patch.incubation_days = std::min(patch.incubation_days, longest_incubation_days);
}

}  // namespace aedescast::model
