#include "model/mosquito/establishment.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "core/statistics.h"

namespace aedescast::model {
namespace {

Land part_of(const Land& land, Block block) {
  const std::span cells = land.cells().subspan(block.begin, block.end - block.begin);
  return {land.grid(), {cells.begin(), cells.end()}};
}

}  // namespace

Establishment::Trial::Trial(const Land& all, Block its_cells, bool is_southern,
                            const LifeCycleParameters& life_cycle)
    : cells(its_cells),
      southern(is_southern),
      land(part_of(all, cells)),
      mosquitoes(land, life_cycle, {}, false) {
  mosquitoes.keep_only_state();
}

bool Establishment::Trial::begins_on(Date date) const {
  return date == (southern ? Date{date.year, 7, 2} : Date{date.year, 1, 1});
}

void Establishment::Trial::take(const Field& all, Field& part) const {
  if (all.empty()) return;
  part.resize(land.padded_size());
  std::copy_n(&all[cells.begin], land.size(), part.begin());
}

void Establishment::Trial::put(const Field& part, Field& all) const {
  std::copy_n(part.begin(), land.size(), &all[cells.begin]);
}

Establishment::Establishment(const Land& land, LifeCycleParameters life_cycle) : land_(land) {
  life_cycle.seed_eggs = 1;
  std::size_t equator = 0;
  if (life_cycle.hemisphere == Hemisphere::local) {
    while (equator < land.size() && land.latitude(equator) < 0) ++equator;
  }
  if (equator > 0) trials_.emplace_back(land, Block{0, equator}, true, life_cycle);
  if (equator < land.size())
    trials_.emplace_back(land, Block{equator, land.size()}, false, life_cycle);
  start_cold();
}

void Establishment::start_cold() {
  for (Trial& trial : trials_) trial.mosquitoes.start_cold();
  recent_years_.assign(establishment_years, land_.field(1));
  clear_this_year();
}

void Establishment::clear_this_year() {
  this_year_ = {land_.field(no_value), land_.field(no_value)};
}

void Establishment::set_density(const Field& people_per_km2) {
  for (Trial& trial : trials_) {
    Field part;
    trial.take(people_per_km2, part);
    trial.mosquitoes.set_density(std::move(part));
  }
}

bool Establishment::step(Day day, Calendar calendar, const Forcing& forcing) {
  if (day_of_year(day, calendar) == 1) clear_this_year();
  bool ended = false;
  for (Trial& trial : trials_) {
    if (trial.begins_on(to_date(day, calendar))) {
      trial.mosquitoes.start_cold();
    } else if (trial.mosquitoes.state().days_simulated == 0) {
      continue;
    }
    for (const auto field : {&DayWeather::temperature, &DayWeather::precipitation,
                             &DayWeather::minimum, &DayWeather::maximum}) {
      trial.take(forcing.weather.*field, trial.forcing.weather.*field);
    }
    trial.take(forcing.next_minimum, trial.forcing.next_minimum);
    trial.mosquitoes.step(year_day(day, calendar), trial.forcing);
    if (!trial.begins_on(to_date(day + 1, calendar))) continue;
    finish(trial);
    ended = true;
  }
  return ended;
}

void Establishment::finish(Trial& trial) {
  const MosquitoState& end = trial.mosquitoes.state();
  for (std::size_t index = 0; index < trial.land.size(); ++index) {
    const std::size_t cell = trial.cells.begin + index;
    for (std::size_t year = establishment_years - 1; year > 0; --year) {
      recent_years_[year][cell] = recent_years_[year - 1][cell];
    }
    this_year_.diapausing_eggs[cell] = end.diapausing_eggs[index];
    this_year_.all_eggs[cell] = end.diapausing_eggs[index] + end.eggs[index];
    recent_years_.front()[cell] = this_year_.all_eggs[cell];
  }
  trial.mosquitoes.start_cold();
}

bool Establishment::begins_on(Date date) const {
  return std::ranges::any_of(trials_, [&](const Trial& trial) { return trial.begins_on(date); });
}

Field Establishment::established() const {
  Field established = land_.field();
  for (std::size_t cell = 0; cell < land_.size(); ++cell) {
    double growth = 1;
    for (const Field& year : recent_years_) growth *= year[cell];
    established[cell] = growth >= 1 ? 1 : 0;
  }
  return established;
}

EstablishmentState Establishment::join(std::vector<MosquitoState> parts,
                                       std::vector<Field> recent_years) const {
  EstablishmentState state{{}, {}, std::move(recent_years)};
  state.trial.recent_temperatures.resize(parts.front().recent_temperatures.size());
  const std::vector<StateField> joined = state_fields(state.trial);
  for (std::size_t i = 0; i < joined.size(); ++i) {
    *joined[i].values = land_.field();
    auto part = parts.begin();
    for (const Trial& trial : trials_) {
      state.trial_days.at(trial.southern ? 0 : 1) = part->days_simulated;
      trial.put(std::exchange(*state_fields(*part++)[i].values, {}), *joined[i].values);
    }
  }
  return state;
}

EstablishmentState Establishment::state() const {
  std::vector<MosquitoState> parts;
  for (const Trial& trial : trials_) parts.push_back(trial.mosquitoes.state());
  return join(std::move(parts), recent_years_);
}

EstablishmentState Establishment::lend_state() {
  std::vector<MosquitoState> parts;
  for (Trial& trial : trials_) parts.push_back(std::move(trial.mosquitoes.state()));
  return join(std::move(parts), std::move(recent_years_));
}

void Establishment::restore(EstablishmentState state) {
  for (Trial& trial : trials_) {
    MosquitoState& part = trial.mosquitoes.state();
    part.recent_temperatures.resize(state.trial.recent_temperatures.size());
    part.days_simulated = state.trial_days.at(trial.southern ? 0 : 1);
  }
  // Here and in `join`, each field is freed once it is copied, so that the state is never held
  // twice.
  const std::vector<StateField> joined = state_fields(state.trial);
  for (std::size_t i = 0; i < joined.size(); ++i) {
    const Field all = std::move(*joined[i].values);
    for (Trial& trial : trials_) trial.take(all, *state_fields(trial.mosquitoes.state())[i].values);
  }
  recent_years_ = std::move(state.recent_years);
  clear_this_year();
}

std::vector<StateField> state_fields(EstablishmentState& state) {
  std::vector<StateField> fields = state_fields(state.trial);
  for (StateField& field : fields) {
    field.name.insert(0, "trial_");
    field.long_name += ", in the trial of establishment";
  }
  for (std::size_t year = 0; year < state.recent_years.size(); ++year) {
    fields.push_back({fmt::format("establishment_{}", year), "1",
                      "index of establishment in a recent season year", &state.recent_years[year]});
  }
  return fields;
}

}  // namespace aedescast::model
