#include "pipeline/settings/model_settings.h"

namespace aedescast::pipeline {
namespace {

void describe_introduction(SettingsTable& table, Introduction& entry) {
  table.date("date", entry.date, "The day on whose morning they appear");
  table.number("latitude", entry.latitude, "°N", {-90, 90}, "Where; unset, the middle of the grid");
  table.number("longitude", entry.longitude, "°E", {-360, 360}, "Where, with the latitude");
  table.number("people", entry.people, "people", {0, 1e9}, "How many become infectious");
}

void describe_start(SettingsTable& table, EpidemicStart& epidemic) {
  table.choice("dengue.start", epidemic.start, {"endemic", "naive"},
               "Whether people start with the immunity that the first year's R0 would keep up");
  table.number("dengue.initial_prevalence", epidemic.initial_prevalence, "", any_fraction,
               "Share of all people who are made infectious at the start");
  table.number("dengue.seed_radius_km", epidemic.seed_radius_km, "km", {0.01, 2e4},
               "Gathers them in a Gaussian around the middle of the grid");
  table.entries("dengue.introductions", epidemic.introductions, describe_introduction,
                "Susceptible people in one cell who become infectious on a date");
}

void describe_disease(SettingsTable& table, model::DengueParameters& p) {
  table.choice("dengue.traits", p.traits, {"albopictus", "aegypti", "exponential"},
               "How transmission follows temperature; with albopictus, each species has its own");
  table.choice("dengue.coupling", p.coupling, {"ross_macdonald", "mass_action"},
               "mass_action counts abundance twice, so that R0 = 1 is no longer the threshold");
  table.number("dengue.mosquitoes_per_person", p.mosquitoes_per_person, "", {0, 1000},
               "Biting females of each species for each person at a suitability of 1");
  table.number("dengue.immunity_years", p.immunity_years, "years", {0.01, 1e6},
               "Mean length of immunity; one serotype stands for four");
  table.number("dengue.imports_per_person_year", p.imports_per_person_year, "1/year", {0, 10},
               "Infections caught abroad");
  table.number("dengue.latent_days", p.latent_days, "days", {1, 100},
               "From the bite until a person is infectious");
  table.number("dengue.infectious_days", p.infectious_days, "days", {1, 100},
               "For which a person is infectious");
  table.number("dengue.lifespan_years", p.lifespan_years, "years", {1, 1e6},
               "Of people; births balance deaths");
  table.number("dengue.max_mosquito_mortality", p.max_mosquito_mortality, "1/day", {0.01, 2},
               "Cap on the mortality of infected mosquitoes");
  table.number("dengue.step_days", p.step_days, "days", {1e-4, 1},
               "Time step, which must divide a day");
}

void describe_thermal_traits(SettingsTable& table, const std::string& species,
                             model::ThermalTraits& traits) {
  const std::string prefix = "dengue." + species + ".";
  describe_briere(table, prefix + "biting_", traits.biting, "the bites a day");
  describe_briere(table, prefix + "to_human_", traits.to_human, "the chance to infect a person");
  describe_briere(table, prefix + "to_mosquito_", traits.to_mosquito,
                  "the chance to infect a mosquito");
  describe_briere(table, prefix + "incubation_", traits.incubation, "the rate of incubation");
}

void describe_exponential_traits(SettingsTable& table, model::ExponentialTraits& p) {
  const std::string prefix = "dengue.exponential.";
  table.number(prefix + "biting", p.biting, "1/day", {0, 5}, "At the reference temperature");
  table.number(prefix + "slope", p.slope, "1/°C", {-1, 1}, "Of the logarithm of biting");
  table.number(prefix + "reference_temperature", p.reference_temperature, "°C", any_temperature,
               "Of the biting rate");
  table.number(prefix + "low", p.low, "°C", any_temperature, "Below which there is no biting");
  table.number(prefix + "high", p.high, "°C", any_temperature, "Above which there is no biting");
  table.number(prefix + "human_factor", p.human_factor, "", {0, 100},
               "Multiplies transmission to people");
  table.number(prefix + "to_human", p.to_human, "", any_fraction,
               "Chance that a bite infects a person");
  table.number(prefix + "to_mosquito", p.to_mosquito, "", any_fraction,
               "Chance that a bite infects a mosquito");
}

void describe_two_stage(SettingsTable& table, model::TwoStage& p) {
  const std::string prefix = "dengue.two_stage.";
  table.number(prefix + "optimum", p.optimum, "°C", any_temperature, "Of laying and emergence");
  table.number(prefix + "eggs_per_day", p.eggs_per_day, "1/day", {0, 1000}, "At the optimum");
  table.number(prefix + "laying_width", p.laying_width, "°C", {0.1, 100},
               "Standard deviation of laying around the optimum");
  table.number(prefix + "emergence_rate", p.emergence_rate, "1/day", {0, 10}, "At the optimum");
  table.number(prefix + "emergence_low", p.emergence_low, "°C", any_temperature,
               "Below which no adults emerge");
  table.number(prefix + "emergence_high", p.emergence_high, "°C", any_temperature,
               "Above which no adults emerge");
  table.number(prefix + "reference_temperature", p.reference_temperature, "°C", any_temperature,
               "Of the two mortalities");
  table.number(prefix + "aquatic_mortality", p.aquatic_mortality, "1/day", {0, 10},
               "At the reference temperature");
  table.number(prefix + "aquatic_slope", p.aquatic_slope, "1/°C", {-1, 1}, "Of its logarithm");
  table.number(prefix + "adult_mortality", p.adult_mortality, "1/day", {0.001, 10},
               "At the reference temperature");
  table.number(prefix + "adult_slope", p.adult_slope, "1/°C", {-1, 1}, "Of its logarithm");
  table.number(prefix + "heat_threshold", p.heat_threshold, "°C", any_temperature,
               "Above which heat kills adults");
  table.number(prefix + "heat_mortality", p.heat_mortality, "1/day/°C", {0, 10},
               "For each degree above it");
}

void describe_mobility(SettingsTable& table, model::Mobility& p) {
  table.choice("mobility.weighting", p.weighting, {"population", "area"},
               "What draws people to a cell; area drains cities into deserts on a real map");
  table.number("mobility.diffusion", p.diffusion, "km²/day", {0, 1e4}, "Of infected people");
  table.number("mobility.migration", p.migration, "km²/day", {0, 1e4},
               "Diffusion of everyone else");
  table.number("mobility.dispersal_rate", p.dispersal_rate, "1/day", {0, 1},
               "At which infected people make long journeys");
  table.number("mobility.dispersal_scale", p.dispersal_scale, "km", {0.01, 2e4},
               "Typical length of those journeys");
  table.number("mobility.dispersal_power", p.dispersal_power, "", {0.5, 3},
               "Their kernel is (1 + r²/scale²) to minus this power");
  table.number("mobility.max_latitude", p.max_latitude, "degrees", {0, 89},
               "Nobody moves nearer the poles, where cells are too narrow");
}

void describe_vaccination(SettingsTable& table, model::Vaccination& p) {
  table.number("vaccination.doses_per_year", p.doses_per_year, "doses", {0, 1e11},
               "For the whole grid, in equal parts each day");
  table.choice("vaccination.strategy", p.strategy, {"uniform", "high_density", "climate_adaptive"},
               "Whether doses follow the susceptible alone, their density too, or R0 above 1");
  table.number("vaccination.max_rate", p.max_rate, "1/day", {0, 1},
               "Largest share of a cell's susceptible people vaccinated in a day");
  table.number("vaccination.efficacy_never_infected", p.efficacy_never_infected, "", any_fraction,
               "Protection of those who were never infected");
  table.number("vaccination.efficacy_infected_before", p.efficacy_infected_before, "", any_fraction,
               "Protection of those who were");
}

}  // namespace

void describe_dengue(SettingsTable& table, Config& config) {
  table.flag("dengue.enabled", config.epidemic.enabled, "Run dengue as well as the mosquitoes");
  table.choice(
      "dengue.suitability", config.suitability.kind, {"equilibrium", "life_cycle", "two_stage"},
      "Mosquitoes from the life cycle's steady state, its simulated adults, or temperature");
  table.number("dengue.saturation", config.suitability.saturation, "", {0.001, 1},
               "Fraction of the mosquitoes of the best weather from which suitability is 1");
  table.path("input.mosquitoes_per_person", config.mosquitoes_per_person_raster,
             "Raster that replaces dengue.mosquitoes_per_person wherever it has a value");
  describe_disease(table, config.dengue);
  describe_start(table, config.epidemic);
  for (SpeciesSettings& one : config.species) {
    const std::string name(one.name);
    const bool first = &one == &config.species.front();
    table.number("dengue.human_bite_fraction." + name, one.human_bite_fraction, "", any_fraction,
                 "Of this species' bites, those that are on people");
    table.number("dengue.best_weather." + (first ? "" : name + "_") + "temperature",
                 one.life_cycle.best_temperature, "°C", {15, 35},
                 "At which the suitability for " + name + " is 1");
  }
  table.number("dengue.best_weather.rain", config.suitability.best_rain, "mm/day", {0.01, 100},
               "At which suitability is 1");
  describe_thermal_traits(table, "albopictus", config.dengue.albopictus);
  describe_thermal_traits(table, "aegypti", config.dengue.aegypti);
  describe_exponential_traits(table, config.dengue.exponential);
  describe_two_stage(table, config.suitability.two_stage);
  describe_mobility(table, config.mobility);
  describe_vaccination(table, config.vaccination);
}

}  // namespace aedescast::pipeline
