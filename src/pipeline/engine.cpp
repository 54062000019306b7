#include "pipeline/engine.h"

#include <cmath>

#include "core/fail.h"
#include "core/parallel.h"
#include "core/sums.h"

namespace aedescast::pipeline {
namespace {

double share_of(double part, double whole) { return whole > 0 ? part / whole : 0; }

struct DengueSums {
  double infections, infectious, ever_infected, r0_times_people, inhabited_cells, hotspots;
};

DengueSums add_up_dengue(const model::Epidemic& epidemic) {
  const model::DengueState& state = epidemic.state();
  const model::DengueDay& today = epidemic.today();
  const std::array sums = sum_over_blocks(state.people.size(), [&](Block block) {
    std::array<double, 6> sum{};
    for (std::size_t cell = block.begin; cell < block.end; ++cell) {
      sum[0] += today.infections[cell];
      sum[1] += state.infectious[cell];
      sum[2] += state.ever_infected(cell);
      sum[3] += today.r0[cell] * state.people[cell];
      sum[4] += static_cast<double>(state.people[cell] > 0);
      sum[5] += static_cast<double>(today.r0[cell] > 1);
    }
    return sum;
  });
  return {sums[0], sums[1], sums[2], sums[3], sums[4], sums[5]};
}

}  // namespace

Engine::Engine(const Config& config, const Land& land, Calendar calendar, Log& log)
    : config_(config),
      land_(land),
      calendar_(calendar),
      interventions_(config, land, log),
      mosquitoes_(land, config.mosquito, config.suitability, config.run.continuous),
      area_km2_(total(land.area_km2())) {
  if (!config.outbreak.enabled) return;
  epidemic_.emplace(land, config.dengue, config.vaccination, config.mobility);
}

void Engine::adopt_census(const Field& census) {
  if (census == census_) return;
  census_ = census;
  population_ = total(census);
  Field density = land_.field();
  for (std::size_t cell = 0; cell < land_.size(); ++cell) {
    density[cell] = census[cell] / land_.area_km2()[cell];
  }
  mosquitoes_.set_density(std::move(density));
  if (epidemic_) epidemic_->set_census(census);
}

void Engine::cold_start(const Field& census) {
  adopt_census(census);
  mosquitoes_.start_cold();
  if (epidemic_) epidemic_->state() = model::naive_state(census);
  infections_per_capita_ = 0;
}

void Engine::set_census(const Field& census) {
  if (census == census_) return;
  adopt_census(census);
  if (epidemic_) model::rescale(epidemic_->state(), census);
}

State Engine::state() const {
  return {census_, mosquitoes_.state(),
          epidemic_ ? std::optional(epidemic_->state()) : std::nullopt, infections_per_capita_};
}

State Engine::lend_state() {
  return {census_, std::move(mosquitoes_.state()),
          epidemic_ ? std::optional(std::move(epidemic_->state())) : std::nullopt,
          infections_per_capita_};
}

void Engine::restore(State state) {
  adopt_census(state.census);
  mosquitoes_.state() = std::move(state.mosquitoes);
  if (epidemic_) {
    epidemic_->state() = state.dengue ? std::move(*state.dengue) : model::naive_state(census_);
  }
  infections_per_capita_ = state.infections_per_capita;
}

void Engine::step(Day day, const model::Forcing& forcing, Phase phase) {
  day_ = day;
  forcing_ = &forcing;
  const Date date = to_date(day, calendar_);
  const model::ControlEffects no_control;
  mosquitoes_.step(model::year_day(day, calendar_), forcing,
                   phase == Phase::run ? interventions_.control_on(date) : no_control);
  model::Doses doses;
  if (epidemic_) {
    epidemic_->set_conditions(forcing.weather.temperature, mosquitoes_.today().suitability,
                              mosquitoes_.today().adult_mortality);
    if (phase == Phase::dengue_spin_up) epidemic_->step();
    if (phase == Phase::run) {
      interventions_.introduce(date, epidemic_->state());
      const int days_in_year = year_period(date.year, calendar_).days();
      doses = epidemic_->step(config_.vaccination.doses_per_year / days_in_year);
    }
  }
  totals_.date = date;
  if (phase == Phase::run) add_up(doses);
}

void Engine::add_up(const model::Doses& doses) {
  const auto by_area = [&](const Field& values) {
    return weighted_total(values, land_.area_km2()) / area_km2_;
  };
  const double none = std::numeric_limits<double>::quiet_NaN();
  totals_ = {totals_.date,
             by_area(forcing_->weather.temperature),
             by_area(forcing_->weather.precipitation),
             by_area(mosquitoes_.state().adults) * config_.reference_area_ha,
             by_area(mosquitoes_.today().suitability),
             population_,
             none,
             none,
             none,
             none,
             none,
             none,
             none,
             none};
  if (!std::isfinite(totals_.adults)) {
    fail<NumericalError>(
        "mosquito: on {} the adults grew without bound; bring these settings nearer to their "
        "defaults",
        to_string(totals_.date));
  }
  if (!epidemic_) return;
  const DengueSums sums = add_up_dengue(*epidemic_);
  infections_per_capita_ += share_of(sums.infections, population_);
  totals_.infections = sums.infections;
  totals_.prevalence = share_of(sums.infectious, population_);
  totals_.r0 = share_of(sums.r0_times_people, population_);
  totals_.ever_infected = share_of(sums.ever_infected, population_);
  totals_.infections_per_capita = infections_per_capita_;
  totals_.r0_hotspot_fraction = share_of(sums.hotspots, sums.inhabited_cells);
  totals_.doses_used = doses.used;
  totals_.doses_unused = doses.unused;
}

double Engine::over_domain(output::Variable variable, const Field& values) const {
  switch (output::info(variable).over_space) {
    case output::OverSpace::mean_by_area:
      return weighted_total(values, land_.area_km2()) / area_km2_;
    case output::OverSpace::mean_by_people:
      return share_of(weighted_total(values, epidemic_->state().people), population_);
    case output::OverSpace::sum:
      break;
  }
  return total(values);
}

}  // namespace aedescast::pipeline
