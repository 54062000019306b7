#pragma once

#include <vector>

#include "core/land.h"
#include "model/fields.h"
#include "model/mosquito/parameters.h"
#include "model/mosquito/season.h"

namespace aedescast::model {

/// All that the life cycle carries from one day to the next. Stages are per hectare.
struct MosquitoState {
  Field eggs;
  Field diapausing_eggs;
  Field juveniles;
  Field immatures;
  Field adults;
  Field water;                             ///< the running sum behind the carrying capacity
  Field coldest;                           ///< °C, which decides how many eggs survive the winter
  Field coldest_this_winter;               ///< °C, which becomes `coldest` with the new season
  Field last_maximum;                      ///< °C, yesterday's; only the daily cycle uses it
  std::vector<Field> recent_temperatures;  ///< °C; a day goes to `days_simulated % size()`
  int days_simulated = 0;
};

/// The weather of a day as the model takes it.
struct Forcing {
  DayWeather weather;
  Field next_minimum;  ///< °C, tomorrow's; empty without the daily cycle
};

/// What vector control does in each cell. The fields are empty while there is none.
struct ControlEffects {
  Field capacity_factor;
  Field juvenile_mortality;  ///< 1/day, added
  Field adult_mortality;     ///< 1/day, added
};

/// What a day gives besides the state.
struct MosquitoDay {
  Field eggs_laid;        ///< /ha
  Field capacity;         ///< juveniles/ha
  Field hatching;         ///< share
  Field suitability;      ///< 0 to 1
  Field adult_mortality;  ///< 1/day, in the model that gave the suitability
};

/// What follows from the density of people alone.
struct Habitat {
  Field people_per_km2;
  Field human_hatching;    ///< the part of the hatching that needs no rain
  Field reference_adults;  ///< /ha at equilibrium in the best weather
};

/// One species on every land cell. The land must outlive this.
class Mosquitoes {
 public:
  using State = MosquitoState;
  using Day = MosquitoDay;

  /// Starts cold, with no people. With `renews`, each new season reseeds the eggs and
  /// forgets the winter before last.
  Mosquitoes(const Land& land, const LifeCycleParameters& life_cycle,
             const SuitabilityParameters& suitability, bool renews);

  /// Leaves a few eggs and no memory.
  void start_cold();

  void set_density(Field people_per_km2);

  /// How far the species counts in each cell, from 0 to 1; empty where it counts in full
  /// everywhere. The life cycle runs regardless, so whoever uses its results multiplies them by
  /// this.
  const Field& presence() const { return presence_; }
  void set_presence(Field presence) { presence_ = std::move(presence); }

  void step(YearDay day, const Forcing& forcing, const ControlEffects& control = {});

  /// Moves on the memory of the weather, and gives `today` wherever the species is present. Unless
  /// the suitability is of the kind that counts the adults, the stages stand still, which is
  /// several times quicker.
  void step_suitability(YearDay day, const Forcing& forcing);

  /// Leaves the fields of `today` empty from now on, which saves their time and memory.
  void keep_only_state() { today_ = {}; }

  MosquitoState& state() { return state_; }
  const MosquitoState& state() const { return state_; }
  const MosquitoDay& today() const { return today_; }

 private:
  Field& seeded_stage();
  void step_cells(YearDay day, const Forcing& forcing, const ControlEffects& control,
                  bool moves_stages);
  void begin_day(YearDay day);
  void end_day(YearDay day);

  const Land& land_;
  LifeCycleParameters life_cycle_;
  SuitabilityParameters suitability_;
  bool renews_;
  Habitat habitat_;
  Field presence_;
  MosquitoState state_;
  MosquitoDay today_;
  std::vector<Daylight> daylight_;  ///< by row
};

std::vector<Output<Mosquitoes>> mosquito_outputs();

/// Eggs to adults, under PModel's names.
std::span<const Compartment<MosquitoState>> life_stages();

std::vector<StateField> state_fields(MosquitoState& state);

}  // namespace aedescast::model
