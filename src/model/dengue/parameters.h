#pragma once

#include "model/briere.h"

namespace aedescast::model {

/// How temperature drives transmission by one species (Mordecai et al. 2017).
struct ThermalTraits {
  Briere biting;       ///< 1/day
  Briere to_human;     ///< chance for a bite
  Briere to_mosquito;  ///< chance for a bite
  Briere incubation;   ///< 1/day
};

/// Biting that grows exponentially with temperature, and no incubation in the mosquito.
struct ExponentialTraits {
  double biting = 0.3;                ///< 1/day at the reference temperature
  double slope = 0.04;                ///< 1/°C
  double reference_temperature = 25;  ///< °C
  double low = 15;                    ///< °C, below which there is no biting
  double high = 35;                   ///< °C, likewise above
  double human_factor = 1;            ///< multiplies transmission to people only
  double to_human = 0.5;
  double to_mosquito = 0.5;
};

struct DengueParameters {
  enum class Traits { albopictus, aegypti, exponential };
  enum class Coupling { ross_macdonald, mass_action };

  Traits traits = Traits::albopictus;
  Coupling coupling = Coupling::ross_macdonald;
  double mosquitoes_per_person = 2;       ///< at a suitability of 1
  double max_mosquito_mortality = 2;      ///< 1/day
  double lifespan_years = 70;             ///< of people
  double latent_days = 5.9;               ///< from the bite until a person is infectious
  double infectious_days = 5;             ///< of people
  double immunity_years = 10;             ///< one serotype stands for four
  double imports_per_person_year = 1e-4;  ///< infections caught abroad
  double step_days = 1;                   ///< divides a day
  ThermalTraits albopictus = {{1.93e-4, 10.25, 38.32},
                              {7.35e-4, 15.84, 36.40},
                              {4.39e-4, 3.62, 36.82},
                              {1.09e-4, 10.39, 43.05}};
  ThermalTraits aegypti = {{2.02e-4, 13.35, 40.08},
                           {8.49e-4, 17.05, 35.83},
                           {4.91e-4, 12.22, 37.46},
                           {6.65e-5, 10.68, 45.90}};
  ExponentialTraits exponential;

  // The same as rates, in 1/day.
  double death_rate() const { return 1 / (365 * lifespan_years); }
  double onset_rate() const { return 1 / latent_days; }
  double recovery_rate() const { return 1 / infectious_days; }
  double waning_rate() const { return 1 / (365 * immunity_years); }
  double import_rate() const { return imports_per_person_year / 365; }
};

struct Vaccination {
  enum class Strategy { uniform, high_density, climate_adaptive };

  double doses_per_year = 0;
  Strategy strategy = Strategy::uniform;
  double max_rate = 0.01;  ///< share of a cell's susceptible people a day
  double efficacy_never_infected = 1;
  double efficacy_infected_before = 1;
};

struct Mobility {
  enum class Weighting { population, area };

  Weighting weighting = Weighting::population;
  double diffusion = 1;          ///< km²/day, of the infected
  double migration = 0.01;       ///< km²/day, of everyone else
  double dispersal_rate = 0.01;  ///< 1/day
  double dispersal_scale = 50;   ///< km
  double dispersal_power = 1.5;  ///< the kernel is (1 + r²/scale²)^−power
  double max_latitude = 80;      ///< degrees; nobody moves nearer the poles
};

}  // namespace aedescast::model
