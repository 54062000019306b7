#pragma once

#include <optional>

#include "core/aggregation.h"
#include "core/log.h"
#include "model/dengue/epidemic.h"
#include "model/mosquito/establishment.h"
#include "pipeline/config.h"
#include "pipeline/interventions.h"

namespace aedescast::pipeline {

/// All that is needed to go on from the end of a day, bit for bit.
struct State {
  Field population;  ///< people in each cell, as the inputs last gave them
  std::vector<model::MosquitoState> species;
  std::optional<model::DengueState> dengue;                   ///< unset where dengue is off
  double infections_per_capita = 0;                           ///< since the start
  std::vector<model::EstablishmentState> establishment = {};  ///< of each species, or of none
};

/// Which parts of the model a day runs.
enum class Phase {
  establishment,     ///< that alone, which stands still in the spin-up
  mosquito_spin_up,  ///< mosquitoes and R0, but no infection
  dengue_spin_up,    ///< all but vaccination, introductions and vector control
  run,
};

/// A coarse day of the spin-up leaves the mosquitoes' stages as they are, and seldom moves people.
enum class Detail { full, coarse };

/// The models joined together: one day of weather in, one day of results out.
/// The configuration and the land must outlive it.
class Engine {
 public:
  /// Throws ConfigError for an introduction or a control action that misses the land, and
  /// InputError for a raster or polygons that cannot be used.
  Engine(const Config& config, const Land& land, Calendar calendar, Log& log);

  /// Hardly any mosquitoes, and people who were never infected.
  void cold_start(const Field& population);

  /// Does nothing if these are the people already there.
  void set_population(const Field& population);

  void step(Day day, const model::Forcing& forcing, Phase phase, Detail detail = Detail::full);

  /// Of the rasters of settings, and of the polygons of vector control in force on these days.
  ingest::Checksum settings_checksum(Period days) const;

  State state() const;
  /// Moves the state out, where a copy would be dear. `restore` must come before any other call.
  State lend_state();
  /// A state without dengue starts it naive, and one without establishment starts that cold.
  void restore(State state);

  // Results of the last step.

  Day day() const { return day_; }
  Date date() const { return to_date(day_, calendar_); }
  const DayWeather& weather() const { return forcing_->weather; }
  /// In the units of the output files. Valid until the next call or step. Dengue must be on for
  /// its variables.
  const Field& field(const Output& output);
  /// Over the whole domain, by the variable's rule.
  double total(const Output& output);
  model::Doses doses() const { return doses_; }
  double infections_per_capita() const { return infections_per_capita_; }

  const Config& config() const { return config_; }
  const Land& land() const { return land_; }
  const Field& population() const { return population_; }
  double people() const { return whole_domain_.people(); }
  std::span<const model::Mosquitoes> species() const { return species_; }
  /// Of each species, or empty where the configuration does not need it.
  std::span<const model::Establishment> establishment() const { return establishment_; }
  /// Null where dengue is off.
  model::Epidemic* epidemic() { return epidemic_ ? &*epidemic_ : nullptr; }

  const model::Epidemic* epidemic() const { return epidemic_ ? &*epidemic_ : nullptr; }

 private:
  void adopt_population(const Field& population);
  void weigh_people();
  void step_spin_up(Phase phase, Detail detail);
  void step_establishment(Phase phase);
  void renew_presence();

  const Config& config_;
  const Land& land_;
  Calendar calendar_;
  Interventions interventions_;
  std::vector<model::Mosquitoes> species_;
  std::vector<model::Establishment> establishment_;
  std::vector<Field> presence_rasters_;  ///< of each species; empty where it has none
  ingest::Checksum rasters_checksum_;
  bool presence_is_stale_ = true;
  std::optional<model::Epidemic> epidemic_;
  Field population_;
  SpatialAggregate whole_domain_;
  double infections_per_capita_ = 0;
  Day day_ = 0;
  const model::Forcing* forcing_ = nullptr;
  model::Doses doses_;
  std::vector<model::VectorConditions> vectors_;

  // What has been worked out since the last step.
  std::vector<std::optional<double>> totals_;  ///< in the order of `all_outputs`
  const Output* in_scratch_ = nullptr;
  Field scratch_;
};

}  // namespace aedescast::pipeline
