#include "model/mosquito/mosquitoes.h"

#include <span>

#include "model/mosquito/life_cycle_kernel.h"

namespace aedescast::model {
namespace {

/// Stands for the coldest day before there has been any.
constexpr double warmer_than_any_day = 100;

std::span<double> cells_of_row(Field& field, const Land& land, std::size_t row) {
  return std::span(field).subspan(land.row_start(row),
                                  land.row_start(row + 1) - land.row_start(row));
}

void spread_over_block(std::span<const Daylight> rows, const Land& land, Block block,
                       BlockDaylight& cells) {
  std::size_t cell = block.begin;
  for (std::size_t row = land.row(cell); cell < block.end; ++row) {
    const std::size_t next_row = land.row_start(row + 1);
    const std::size_t end = next_row == land.size() ? block.end : std::min(next_row, block.end);
    std::fill_n(&cells.hours[cell - block.begin], end - cell, rows[row].hours);
    std::fill_n(&cells.diapause_share[cell - block.begin], end - cell, rows[row].diapause_share);
    cell = end;
  }
}

}  // namespace

Mosquitoes::Mosquitoes(const Land& land, const LifeCycleParameters& life_cycle,
                       const SuitabilityParameters& suitability, bool renews)
    : land_(land),
      life_cycle_(life_cycle),
      suitability_(suitability),
      renews_(renews),
      today_{land.field(), land.field(), land.field(), land.field(), land.field()},
      daylight_(land.grid().rows()) {
  start_cold();
  set_density(land.field());
}

void Mosquitoes::start_cold() {
  const std::size_t cells = land_.padded_size();
  for (Field* field : {&state_.eggs, &state_.diapausing_eggs, &state_.juveniles, &state_.immatures,
                       &state_.adults, &state_.water, &state_.last_maximum}) {
    field->assign(cells, 0);
  }
  state_.coldest.assign(cells, warmer_than_any_day);
  state_.coldest_this_winter.assign(cells, warmer_than_any_day);
  state_.recent_temperatures.resize(static_cast<std::size_t>(life_cycle_.diapause.spring_days));
  for (Field& day : state_.recent_temperatures) day.assign(cells, 0);
  seeded_stage() = land_.field(life_cycle_.seed_eggs);
  state_.days_simulated = 0;
}

void Mosquitoes::set_density(Field people_per_km2) {
  habitat_.people_per_km2 = std::move(people_per_km2);
  derive_habitat(life_cycle_, suitability_, habitat_);
}

void Mosquitoes::step(YearDay day, const Forcing& forcing, const ControlEffects& control) {
  step_cells(day, forcing, control, true);
}

void Mosquitoes::step_suitability(YearDay day, const Forcing& forcing) {
  step_cells(day, forcing, {}, suitability_.kind == SuitabilityParameters::Kind::life_cycle);
}

void Mosquitoes::step_cells(YearDay day, const Forcing& forcing, const ControlEffects& control,
                            bool moves_stages) {
  begin_day(day);
  const LifeCycleStep step{life_cycle_, suitability_, habitat_, presence_,   forcing,
                           control,     state_,       today_,   moves_stages};
  for_each_block(land_.padded_size(), [&](Block block) {
    BlockDaylight daylight;
    spread_over_block(daylight_, land_, block, daylight);
    step_life_cycle(step, daylight, block);
  });
  if (life_cycle_.diurnal) state_.last_maximum = forcing.weather.maximum;
  end_day(day);
}

Field& Mosquitoes::seeded_stage() {
  return life_cycle_.diapauses ? state_.diapausing_eggs : state_.eggs;
}

void Mosquitoes::begin_day(YearDay day) {
  ++state_.days_simulated;
  const double sun = declination_tangent(day);
  for (std::size_t row = 0; row < daylight_.size(); ++row) {
    const double latitude = land_.grid().latitude.centre(row);
    daylight_[row] = daylight_at(latitude, day, sun, life_cycle_);
    const YearDay season = season_day(day, latitude, life_cycle_.hemisphere);
    const std::span winter = cells_of_row(state_.coldest_this_winter, land_, row);
    if (season.reaches(life_cycle_.diapause.winter_start_day)) {
      std::fill(winter.begin(), winter.end(), warmer_than_any_day);
    }
    if (renews_ && season.reaches(1)) {
      std::copy(winter.begin(), winter.end(), cells_of_row(state_.coldest, land_, row).begin());
      for (double& eggs : cells_of_row(seeded_stage(), land_, row)) {
        eggs = std::max(eggs, life_cycle_.seed_eggs);
      }
    }
  }
}

void Mosquitoes::end_day(YearDay day) {
  for (std::size_t row = 0; row < daylight_.size(); ++row) {
    const YearDay season =
        season_day(day, land_.grid().latitude.centre(row), life_cycle_.hemisphere);
    if (!season.reaches(life_cycle_.diapause.expiry_day)) continue;
    for (double& eggs : cells_of_row(state_.diapausing_eggs, land_, row)) eggs = 0;
  }
}

}  // namespace aedescast::model
