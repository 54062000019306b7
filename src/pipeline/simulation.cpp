#include "pipeline/simulation.h"

#include <fmt/format.h>

#include "core/parallel.h"
#include "pipeline/initial_state.h"
#include "pipeline/inputs.h"
#include "pipeline/spin_up.h"
#include "pipeline/state_file.h"

namespace aedescast::pipeline {

Simulation::Simulation(Config config, ingest::Source& source, Log& log)
    : config_(std::move(config)),
      source_(source),
      log_(log),
      engine_(config_, source.domain().land, source.domain().calendar, log),
      feed_(source, config_.scenario, config_.mosquito.diurnal) {
  const Calendar calendar = domain().calendar;
  std::optional<Date> day_after_state;
  if (!config_.run.initial_state.empty()) {
    InitialState initial = read_initial_state(config_, domain().land, engine_.species(), log);
    for (const model::StateField& field : state_fields(initial.state, species_names(config_))) {
      initial_state_checksum_.add(*field.values, domain().land);
    }
    initial_state_ = std::move(initial.state);
    day_after_state = initial.next_date;
  }
  period_ = run_period(config_.run, domain(), log, day_after_state);
  next_day_ = period_.first;
  const Date first = to_date(period_.first, calendar);
  if (day_after_state.value_or(first) != first) {
    log.warn(fmt::format("{}: is the state for the morning of {}, but the run starts on {}",
                         config_.run.initial_state.string(), to_string(*day_after_state),
                         to_string(first)));
  }
  check_event_dates(config_, calendar);
  warn_of_unused_events(config_, first, to_date(period_.last, calendar), log);

  const RunSettings asked = config_.run;
  config_.run = with_feasible_spin_up(config_, whole_years_of(period_, domain())).run;
  report_cut_spin_up(asked, config_.run, first, log);
  const bool finds_establishment = config_.run.continuous && needs_establishment(config_) &&
                                   (!initial_state_ || initial_state_->establishment.empty());
  if (spins_up(config_.run) || finds_establishment) {
    spin_up_period_ = {period_.first,
                       twelve_months(period_.first, config_.run.spin_up_span, calendar).first - 1};
  }
  check_endemic_start();
}

void Simulation::check_endemic_start() const {
  if (!config_.epidemic.enabled || config_.epidemic.start != EpidemicStart::Start::endemic) return;
  if (spins_up(config_.run)) return warn_of_unsettled_start(config_.run.spin_up_years, log_);
  if (initial_state_ && initial_state_->dengue) {
    constexpr int shortest_year = 360;
    return warn_of_unsettled_start(initial_state_->species.front().days_simulated / shortest_year,
                                   log_);
  }
  log_.note("dengue: nobody is immune at the start, since an endemic start needs a spin-up year");
}

Period Simulation::spin_up_year(int index) const {
  return twelve_months(period_.first, index % config_.run.spin_up_span, domain().calendar);
}

int Simulation::spin_up_days() const {
  if (!spins_up(config_.run)) return 0;
  int days = 0;
  for (int year = 0; year < config_.run.spin_up_years; ++year) days += spin_up_year(year).days();
  return days;
}

ingest::Checksum Simulation::settings_checksum(Period days) const {
  ingest::Checksum checksum = initial_state_checksum_;
  checksum.add(engine_.settings_checksum(days));
  return checksum;
}

void Simulation::start(const std::function<void(Engine&)>& on_spin_up_day) {
  const int year = to_date(period_.first, domain().calendar).year;
  next_day_ = period_.first;
  population_year_ = year;
  const bool carries_dengue = initial_state_ && initial_state_->dengue;
  const Field population = source_.people(year);
  if (initial_state_) {
    if (initial_state_->population.empty()) initial_state_->population = population;
    engine_.restore(*initial_state_);
    engine_.set_population(population);
  } else {
    engine_.cold_start(population);
  }
  if (!initial_state_ || initial_state_->establishment.empty()) find_establishment();
  if (spins_up(config_.run)) spin_up(on_spin_up_day);
  if (engine_.epidemic() != nullptr && !carries_dengue) {
    seed_infection(config_.epidemic, domain().land, engine_.epidemic()->state());
  }
}

void Simulation::find_establishment() {
  if (!needs_establishment(config_)) return;
  const Calendar calendar = domain().calendar;
  Period days = spin_up_period_;
  if (!config_.run.continuous) {
    const Period year = year_period(to_date(next_day_, calendar).year, calendar);
    if (intersect(year, period_) == year) days = year;
  }
  if (days.empty()) {
    if (config_.mosquito.presence != MosquitoSettings::Presence::established) return;
    return log_.warn(fmt::format(
        "mosquito.presence: there is no whole year of weather from {} to tell where a species is "
        "established, so each counts everywhere until a season year has ended; run whole years",
        to_string(next_day_, calendar)));
  }
  feed_.read(days.first, forcing_[0]);  // the log sums up the weather from the first day read
  // The weather wraps round: a season year that straddles its start begins near its end.
  Period lead_in{twelve_months(days.last + 1, -1, calendar).first + 1, days.last};
  const model::Establishment& trials = engine_.establishment().front();
  while (!lead_in.empty() && !trials.begins_on(to_date(lead_in.first, calendar))) ++lead_in.first;
  if (!lead_in.empty()) step_through(lead_in, Phase::establishment, {});
  step_through(days, Phase::establishment, {});
}

void Simulation::spin_up(const std::function<void(Engine&)>& on_day) {
  const auto step_year = [&](int year, Phase phase, const std::function<void(Engine&)>& take) {
    const bool is_full = year >= config_.run.spin_up_years - config_.run.spin_up_full_years;
    step_through(spin_up_year(year), phase, {take}, is_full ? Detail::full : Detail::coarse);
  };
  const Period first_year = spin_up_year(0);
  model::Epidemic* epidemic = engine_.epidemic();
  Phase later_years = Phase::mosquito_spin_up;
  if (epidemic != nullptr && config_.epidemic.start == EpidemicStart::Start::endemic) {
    Field mean_r0_squared = domain().land.field();
    const auto add_day = [&](Engine& engine) {
      if (on_day) on_day(engine);
      const Field& r0 = epidemic->today().r0;
      const double weight = 1.0 / first_year.days();
      for_each_block(r0.size(), [&](Block block) {
        for (std::size_t cell = block.begin; cell < block.end; ++cell) {
          mean_r0_squared[cell] += weight * r0[cell] * r0[cell];
        }
      });
    };
    step_year(0, Phase::mosquito_spin_up, add_day);
    epidemic->state() = model::endemic_state(engine_.population(), mean_r0_squared, config_.dengue,
                                             engine_.species().size());
    later_years = Phase::dengue_spin_up;
  } else {
    step_year(0, Phase::mosquito_spin_up, on_day);
  }
  for (int year = 1; year < config_.run.spin_up_years; ++year) step_year(year, later_years, on_day);
}

void Simulation::continue_from(State state, Day next_day) {
  engine_.restore(std::move(state));
  feed_.forget();
  next_day_ = next_day;
  population_year_ = to_date(std::max(next_day - 1, period_.first), domain().calendar).year;
}

void Simulation::skip_to_year(int year) {
  next_day_ = year_period(year, domain().calendar).first;
  population_year_.reset();
  if (next_day_ <= period_.first) start();
}

void Simulation::enter_year() {
  const int year = to_date(next_day_, domain().calendar).year;
  if (population_year_ == year) return;
  population_year_ = year;
  if (config_.run.continuous) return engine_.set_population(source_.people(year));
  engine_.cold_start(source_.people(year));
  find_establishment();
  if (engine_.epidemic() != nullptr) {
    seed_infection(config_.epidemic, domain().land, engine_.epidemic()->state());
  }
}

void Simulation::advance(Day last, const Sink& sink) {
  const Calendar calendar = domain().calendar;
  while (next_day_ <= last) {
    enter_year();
    const Period year = year_period(to_date(next_day_, calendar).year, calendar);
    const Period days{next_day_, std::min(last, year.last)};
    step_through(days, Phase::run, sink);
    next_day_ = days.last + 1;
  }
}

void Simulation::step_through(Period days, Phase phase, const Sink& sink, Detail detail) {
  const std::size_t cells = domain().land.size();
  const auto every_day = [&] {
    feed_.read(days.first, forcing_[0]);
    for (Day day = days.first; day <= days.last; ++day) {
      if (day > days.first) std::swap(forcing_[0], forcing_[1]);
      // Today is computed while yesterday is written and tomorrow is read.
      parallel_if_large(cells, 3, [&](std::size_t job) {
        if (job == 0) engine_.step(day, forcing_[0], phase, detail);
        if (job == 1 && day > days.first && sink.flush) sink.flush();
        if (job == 2 && day < days.last) feed_.read(day + 1, forcing_[1]);
      });
      if (sink.take) sink.take(engine_);
      if (phase != Phase::establishment) ++days_done_;
      if (!progress_) continue;
      progress_(static_cast<double>(days_done_) / total_days_,
                phase == Phase::run ? to_string(day, domain().calendar) : "spin-up");
    }
    if (sink.flush) sink.flush();
  };
  if (is_worth_threads(cells)) return with_team(every_day);
  every_day();
}

void Simulation::report_progress(Progress progress, int total_days) {
  progress_ = std::move(progress);
  days_done_ = 0;
  total_days_ = std::max(total_days, 1);
}

std::vector<DayTotals> simulate(const Config& config, ingest::Source& source, Log& log,
                                const Progress& progress) {
  Simulation simulation(config, source, log);
  simulation.report_progress(progress, simulation.spin_up_days() + simulation.period().days());
  simulation.start();
  std::vector<DayTotals> days;
  simulation.advance(simulation.period().last,
                     {[&](Engine& engine) { days.push_back(day_totals(engine)); }});
  return days;
}

}  // namespace aedescast::pipeline
