#include "model/species.h"

namespace aedescast::model {
namespace {

/// docs/models.md gives the source of each number.
LifeCycleParameters aegypti_life_cycle() {
  // The days are those of the curves at 25 °C, and count only if the polynomial is chosen instead.
  constexpr auto briere = Development::Curve::briere;
  LifeCycleParameters p;
  p.fecundity = {5.5, 32, 7.23, 34.61, 0.314};
  p.egg_development = {3.0, 0, 0, {3.775e-4, 14.88, 37.42}, briere};
  p.juvenile_development = {9.9, 0, 0, {7.86e-5, 11.36, 39.17}, briere};
  p.maturation = {4.4, 0, 0, {2.02e-4, 13.35, 40.08}, briere};
  p.egg_survival = {0.99, 22.75, 17.75};
  p.juvenile_survival = {0.962, 23.7, 16.8};
  p.adult_survival = {0.913, 23.05, 18.2};
  p.adult_warmth_exponent = 0;
  p.hatching.human_share = 0.5;
  p.diapauses = false;
  p.diapause.share = 0;
  p.diapause.spring_days = 1;  // with no eggs to wake, it need not remember a week
  p.best_temperature = 30.15;
  return p;
}

}  // namespace

std::array<Species, 2> known_species() {
  return {{{"albopictus", {}, DengueParameters::Traits::albopictus},
           {"aegypti", aegypti_life_cycle(), DengueParameters::Traits::aegypti}}};
}

}  // namespace aedescast::model
