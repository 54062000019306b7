#include "pipeline/settings/model_settings.h"

namespace aedescast::pipeline {
namespace {

void describe_introduction(SettingsTable& table, Introduction& entry) {
  table.date("date", entry.date, "Day at whose start the people become infectious");
  table.number("latitude", entry.latitude, "°N", {-90, 90},
               "Latitude of the introduction; if unset, the middle of the grid");
  table.number("longitude", entry.longitude, "°E", {-360, 360},
               "Longitude of the introduction, to be given with the latitude");
  table.number("people", entry.people, "people", {0, 1e9},
               "Number of people who become infectious");
}

void describe_start(SettingsTable& table, EpidemicStart& epidemic) {
  table.choice("dengue.start", epidemic.start, {"endemic", "naive"},
               "Whether people start with the immunity that the first year's R0 would sustain "
               "(endemic), or with none (naive)");
  table.number("dengue.initial_prevalence", epidemic.initial_prevalence, "", any_fraction,
               "Share of all people who are made infectious at the start");
  table.number("dengue.seed_radius_km", epidemic.seed_radius_km, "km", {0.01, 2e4},
               "Width of a bell curve around the middle of the grid, in which those first "
               "infections are gathered");
  table.entries("dengue.introductions", epidemic.introductions, describe_introduction,
                "Susceptible people in one cell who become infectious on a date");
}

void describe_disease(SettingsTable& table, model::DengueParameters& p) {
  table.choice("dengue.traits", p.traits, {"albopictus", "aegypti", "exponential"},
               "Curves by which biting and transmission follow temperature; the default gives each "
               "species its own, and the others apply to both");
  table.choice("dengue.coupling", p.coupling, {"ross_macdonald", "mass_action"},
               "Form of transmission; mass_action multiplies it by the mosquitoes for each person "
               "once more, so R0 = 1 is no longer the threshold");
  table.number("dengue.mosquitoes_per_person", p.mosquitoes_per_person, "", {0, 1000},
               "Biting females of each species for each person at a suitability of 1");
  table.number("dengue.immunity_years", p.immunity_years, "years", {0.01, 1e6},
               "Mean length of immunity, which is short because the model has one serotype in "
               "place of four");
  table.number("dengue.imports_per_person_year", p.imports_per_person_year, "1/year", {0, 10},
               "Rate at which each susceptible person catches dengue outside the domain");
  table.number("dengue.latent_days", p.latent_days, "days", {1, 100},
               "Time from an infecting bite until the person is infectious");
  table.number("dengue.infectious_days", p.infectious_days, "days", {1, 100},
               "Time for which a person stays infectious");
  table.number("dengue.lifespan_years", p.lifespan_years, "years", {1, 1e6},
               "Mean lifespan of people; births balance deaths");
  table.number("dengue.max_mosquito_mortality", p.max_mosquito_mortality, "1/day", {0.01, 2},
               "Cap on the mortality of infected mosquitoes");
  table.number("dengue.step_days", p.step_days, "days", {1e-4, 1},
               "Time step of the dengue model; a day must hold a whole number of steps");
}

void describe_thermal_traits(SettingsTable& table, const std::string& species,
                             model::ThermalTraits& traits) {
  const std::string prefix = "dengue." + species + ".";
  describe_briere(table, prefix + "biting_", traits.biting, "the biting rate");
  describe_briere(table, prefix + "to_human_", traits.to_human, "the chance to infect a person");
  describe_briere(table, prefix + "to_mosquito_", traits.to_mosquito,
                  "the chance to infect a mosquito");
  describe_briere(table, prefix + "incubation_", traits.incubation, "the rate of incubation");
}

void describe_exponential_traits(SettingsTable& table, model::ExponentialTraits& p) {
  const std::string prefix = "dengue.exponential.";
  table.number(prefix + "biting", p.biting, "1/day", {0, 5},
               "Biting rate at the reference temperature");
  table.number(prefix + "slope", p.slope, "1/°C", {-1, 1},
               "Rise in the logarithm of the biting rate for each degree");
  table.number(prefix + "reference_temperature", p.reference_temperature, "°C", any_temperature,
               "Temperature at which the biting rate is given");
  table.number(prefix + "low", p.low, "°C", any_temperature,
               "Temperature below which there is no biting");
  table.number(prefix + "high", p.high, "°C", any_temperature,
               "Temperature above which there is no biting");
  table.number(prefix + "human_factor", p.human_factor, "", {0, 100},
               "Factor by which transmission to people is multiplied");
  table.number(prefix + "to_human", p.to_human, "", any_fraction,
               "Chance that a bite infects a person");
  table.number(prefix + "to_mosquito", p.to_mosquito, "", any_fraction,
               "Chance that a bite infects a mosquito");
}

void describe_two_stage(SettingsTable& table, model::TwoStage& p) {
  const std::string prefix = "dengue.two_stage.";
  table.number(prefix + "optimum", p.optimum, "°C", any_temperature,
               "Temperature at which laying and the emergence of adults are fastest");
  table.number(prefix + "eggs_per_day", p.eggs_per_day, "1/day", {0, 1000},
               "Eggs that a female lays at the optimum");
  table.number(prefix + "laying_width", p.laying_width, "°C", {0.1, 100},
               "Standard deviation of laying around the optimum");
  table.number(prefix + "emergence_rate", p.emergence_rate, "1/day", {0, 10},
               "Rate at which adults emerge at the optimum");
  table.number(prefix + "emergence_low", p.emergence_low, "°C", any_temperature,
               "Temperature below which no adults emerge");
  table.number(prefix + "emergence_high", p.emergence_high, "°C", any_temperature,
               "Temperature above which no adults emerge");
  table.number(prefix + "reference_temperature", p.reference_temperature, "°C", any_temperature,
               "Temperature at which the two mortalities are given");
  table.number(prefix + "aquatic_mortality", p.aquatic_mortality, "1/day", {0, 10},
               "Death rate of the aquatic stage at the reference temperature");
  table.number(prefix + "aquatic_slope", p.aquatic_slope, "1/°C", {-1, 1},
               "Rise in the logarithm of aquatic mortality for each degree");
  table.number(prefix + "adult_mortality", p.adult_mortality, "1/day", {0.001, 10},
               "Death rate of adults at the reference temperature");
  table.number(prefix + "adult_slope", p.adult_slope, "1/°C", {-1, 1},
               "Rise in the logarithm of adult mortality for each degree");
  table.number(prefix + "heat_threshold", p.heat_threshold, "°C", any_temperature,
               "Temperature above which heat kills more adults");
  table.number(prefix + "heat_mortality", p.heat_mortality, "1/day/°C", {0, 10},
               "Death rate that is added for each degree above heat_threshold");
}

void describe_mobility(SettingsTable& table, model::Mobility& p) {
  table.choice("mobility.weighting", p.weighting, {"population", "area"},
               "Whether a cell draws travellers by its population or by its area; on a real map, "
               "area drains cities into deserts");
  table.number("mobility.diffusion", p.diffusion, "km²/day", {0, 1e4},
               "Diffusion of infected people into neighbouring cells");
  table.number("mobility.migration", p.migration, "km²/day", {0, 1e4},
               "Diffusion of people who are not infected");
  table.number("mobility.dispersal_rate", p.dispersal_rate, "1/day", {0, 1},
               "Rate at which infected people make long journeys");
  table.number("mobility.dispersal_scale", p.dispersal_scale, "km", {0.01, 2e4},
               "Typical length of a long journey");
  table.number(
      "mobility.dispersal_power", p.dispersal_power, "", {0.5, 3},
      "Journeys of length r are weighted by (1 + r²/dispersal_scale²) to minus this power");
  table.number("mobility.max_latitude", p.max_latitude, "degrees", {0, 89},
               "Latitude beyond which nobody moves, because cells near the poles are too narrow");
}

void describe_vaccination(SettingsTable& table, model::Vaccination& p) {
  table.number("vaccination.doses_per_year", p.doses_per_year, "doses", {0, 1e11},
               "Doses of vaccine each year for the whole grid, given in equal parts each day");
  table.choice("vaccination.strategy", p.strategy, {"uniform", "high_density", "climate_adaptive"},
               "Whether doses go evenly to susceptible people, favour dense places, or favour "
               "places where R0 is above 1");
  table.number("vaccination.max_rate", p.max_rate, "1/day", {0, 1},
               "Largest share of a cell's susceptible people vaccinated in a day");
  table.number("vaccination.efficacy_never_infected", p.efficacy_never_infected, "", any_fraction,
               "Protection that the vaccine gives to people who were never infected");
  table.number("vaccination.efficacy_infected_before", p.efficacy_infected_before, "", any_fraction,
               "Protection that the vaccine gives to people who were infected before");
}

}  // namespace

void describe_dengue(SettingsTable& table, Config& config) {
  table.flag("dengue.enabled", config.epidemic.enabled, "Run dengue as well as the mosquitoes");
  table.choice("dengue.suitability", config.suitability.kind,
               {"equilibrium", "life_cycle", "two_stage"},
               "Whether biting mosquitoes follow the life cycle's steady state, its simulated "
               "adults, or a two-stage model of temperature alone");
  table.number("dengue.saturation", config.suitability.saturation, "", {0.001, 1},
               "Suitability reaches 1 once mosquitoes reach this fraction of their number in the "
               "best weather");
  table.path("input.mosquitoes_per_person", config.mosquitoes_per_person_raster,
             "Raster that replaces dengue.mosquitoes_per_person wherever it has a value");
  describe_disease(table, config.dengue);
  describe_start(table, config.epidemic);
  for (SpeciesSettings& one : config.species) {
    const std::string name(one.name);
    const bool first = &one == &config.species.front();
    table.number("dengue.human_bite_fraction." + name, one.human_bite_fraction, "", any_fraction,
                 "Share of this species' bites that are on people");
    table.number("dengue.best_weather." + (first ? "" : name + "_") + "temperature",
                 one.life_cycle.best_temperature, "°C", {15, 35},
                 "Temperature at which the suitability for " + name + " is 1");
  }
  table.number("dengue.best_weather.rain", config.suitability.best_rain, "mm/day", {0.01, 100},
               "Daily rain at which suitability is 1");
  describe_thermal_traits(table, "albopictus", config.dengue.albopictus);
  describe_thermal_traits(table, "aegypti", config.dengue.aegypti);
  describe_exponential_traits(table, config.dengue.exponential);
  describe_two_stage(table, config.suitability.two_stage);
  describe_mobility(table, config.mobility);
  describe_vaccination(table, config.vaccination);
}

}  // namespace aedescast::pipeline
