#include "pipeline/engine.h"

#include <cmath>

#include "core/fail.h"
#include "core/sums.h"
#include "pipeline/rasters.h"

namespace aedescast::pipeline {

Engine::Engine(const Config& config, const Land& land, Calendar calendar, Log& log)
    : config_(config),
      land_(land),
      calendar_(calendar),
      interventions_(config, land, log),
      whole_domain_(land, land.area_km2()),
      totals_(all_outputs().size()),
      scratch_(land.field()) {
  const std::vector<SpeciesSettings> species = simulated_species(config);
  for (const SpeciesSettings& one : species) {
    species_.emplace_back(land, one.life_cycle, config.suitability, config.run.continuous);
    if (needs_establishment(config)) establishment_.emplace_back(land, one.life_cycle);
    rasters_checksum_.add(presence_rasters_.emplace_back(read_presence(one, land, log)), land);
  }
  if (!config.epidemic.enabled) return;
  epidemic_.emplace(land, config.dengue, config.vaccination, config.mobility);
  Field mosquitoes_per_person = read_mosquitoes_per_person(config, land, log);
  rasters_checksum_.add(mosquitoes_per_person, land);
  epidemic_->set_mosquitoes_per_person(std::move(mosquitoes_per_person));
  for (std::size_t k = 0; k < species.size(); ++k) {
    const model::MosquitoDay& today = species_[k].today();
    vectors_.push_back({species[k].traits, today.suitability, today.adult_mortality,
                        species[k].human_bite_fraction, &species_[k].presence()});
  }
}

ingest::Checksum Engine::settings_checksum(Period days) const {
  ingest::Checksum checksum = rasters_checksum_;
  checksum.add(interventions_.control_checksum(to_date(days.first, calendar_),
                                               to_date(days.last, calendar_)));
  return checksum;
}

void Engine::adopt_population(const Field& population) {
  if (population == population_) return;
  population_ = population;
  Field density = land_.field();
  for (std::size_t cell = 0; cell < land_.size(); ++cell) {
    density[cell] = population[cell] / land_.area_km2()[cell];
  }
  for (model::Mosquitoes& one : species_) one.set_density(density);
  for (model::Establishment& one : establishment_) one.set_density(density);
  if (epidemic_) epidemic_->set_population(population);
}

void Engine::weigh_people() {
  // Where people move by area, those of the epidemic are not where the inputs have them.
  whole_domain_ = {land_, epidemic_ ? epidemic_->state().people : population_};
}

void Engine::cold_start(const Field& population) {
  adopt_population(population);
  for (model::Mosquitoes& one : species_) {
    if (one.state().days_simulated > 0) one.start_cold();
  }
  for (model::Establishment& one : establishment_) one.start_cold();
  presence_is_stale_ = true;
  if (epidemic_) epidemic_->state() = model::naive_state(population, species_.size());
  infections_per_capita_ = 0;
  weigh_people();
}

void Engine::set_population(const Field& population) {
  if (population == population_) return;
  adopt_population(population);
  if (epidemic_) model::rescale(epidemic_->state(), population);
  weigh_people();
}

State Engine::state() const {
  State state{population_, {}, std::nullopt, infections_per_capita_};
  for (const model::Establishment& one : establishment_) state.establishment.push_back(one.state());
  if (epidemic_) state.dengue = epidemic_->state();
  for (const model::Mosquitoes& one : species_) state.species.push_back(one.state());
  return state;
}

State Engine::lend_state() {
  State state{population_, {}, std::nullopt, infections_per_capita_};
  for (model::Establishment& one : establishment_) state.establishment.push_back(one.lend_state());
  if (epidemic_) state.dengue = std::move(epidemic_->state());
  for (model::Mosquitoes& one : species_) state.species.push_back(std::move(one.state()));
  return state;
}

void Engine::restore(State state) {
  adopt_population(state.population);
  for (std::size_t k = 0; k < species_.size(); ++k)
    species_[k].state() = std::move(state.species[k]);
  for (std::size_t k = 0; k < establishment_.size(); ++k) {
    if (state.establishment.empty()) {
      establishment_[k].start_cold();
    } else {
      establishment_[k].restore(std::move(state.establishment[k]));
    }
  }
  presence_is_stale_ = true;
  if (epidemic_) {
    epidemic_->state() =
        state.dengue ? std::move(*state.dengue) : model::naive_state(population_, species_.size());
  }
  infections_per_capita_ = state.infections_per_capita;
  weigh_people();
}

void Engine::renew_presence() {
  presence_is_stale_ = false;
  for (std::size_t k = 0; k < species_.size(); ++k) {
    const Field& raster = presence_rasters_[k];
    Field presence = raster;
    if (config_.mosquito.presence == MosquitoSettings::Presence::established) {
      presence = establishment_[k].established();
      for (std::size_t cell = 0; cell < raster.size(); ++cell) presence[cell] *= raster[cell];
    }
    species_[k].set_presence(std::move(presence));
  }
}

void Engine::step_establishment(Phase phase) {
  for (model::Establishment& one : establishment_) {
    if (!one.step(day_, calendar_, *forcing_)) continue;
    presence_is_stale_ = true;
    if (phase != Phase::run) one.clear_this_year();
  }
}

void Engine::step_spin_up(Phase phase, Detail detail) {
  const model::YearDay day = model::year_day(day_, calendar_);
  for (model::Mosquitoes& one : species_) {
    if (detail == Detail::full) one.step(day, *forcing_);
    if (detail == Detail::coarse) one.step_suitability(day, *forcing_);
  }
  if (!epidemic_) return;
  epidemic_->set_conditions(forcing_->weather.temperature, vectors_);
  if (phase != Phase::dengue_spin_up) return;
  if (detail == Detail::full) epidemic_->step();
  if (detail == Detail::coarse) epidemic_->step_coarsely(species_.front().state().days_simulated);
}

void Engine::step(Day day, const model::Forcing& forcing, Phase phase, Detail detail) {
  day_ = day;
  forcing_ = &forcing;
  in_scratch_ = nullptr;
  std::fill(totals_.begin(), totals_.end(), std::nullopt);
  if (presence_is_stale_) renew_presence();
  if (phase == Phase::establishment || phase == Phase::run) step_establishment(phase);
  if (phase == Phase::establishment) return;
  if (phase != Phase::run) return step_spin_up(phase, detail);

  const Date today = date();
  for (model::Mosquitoes& one : species_) {
    one.step(model::year_day(day, calendar_), forcing, interventions_.control_on(today));
  }

  static const Output& adults = *find_output("adults");
  static const Output& infections = *find_output("infections");
  if (!std::isfinite(total(adults))) {
    fail<NumericalError>(
        "mosquito: on {} the adults grew without bound; bring these settings nearer to their "
        "defaults",
        to_string(today));
  }
  if (!epidemic_) return;
  epidemic_->set_conditions(forcing.weather.temperature, vectors_);
  interventions_.introduce(today, epidemic_->state());
  doses_ = epidemic_->step(config_.vaccination.doses_per_year /
                           year_period(today.year, calendar_).days());
  if (people() > 0) infections_per_capita_ += total(infections) / people();
}

const Field& Engine::field(const Output& output) {
  if (in_scratch_ == &output) return scratch_;
  const Field& values = output.values(*this, scratch_);
  if (&values == &scratch_) in_scratch_ = &output;
  return values;
}

double Engine::total(const Output& output) {
  // An empty world has no infection, where a missing figure would say that dengue is off.
  if (output.over_space == OverSpace::mean_by_people && people() == 0) return 0;
  std::optional<double>& known = totals_[static_cast<std::size_t>(&output - all_outputs().data())];
  if (!known) known = whole_domain_(output.over_space, field(output));
  return *known;
}

}  // namespace aedescast::pipeline
