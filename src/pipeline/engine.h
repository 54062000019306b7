#pragma once

#include <optional>

#include "core/log.h"
#include "model/dengue/epidemic.h"
#include "model/mosquito/mosquitoes.h"
#include "output/variables.h"
#include "pipeline/config.h"
#include "pipeline/interventions.h"
#include "pipeline/totals.h"

namespace aedescast::pipeline {

/// All that is needed to go on from the end of a day, bit for bit.
struct State {
  Field census;  ///< people in each cell, as the inputs last gave them
  model::MosquitoState mosquitoes;
  std::optional<model::DengueState> dengue;  ///< unset where dengue is off
  double infections_per_capita = 0;          ///< since the start
};

/// Which parts of the model a day runs.
enum class Phase {
  mosquito_spin_up,  ///< mosquitoes and R0, but no infection
  dengue_spin_up,    ///< all but vaccination, introductions and vector control
  run,
};

/// The models joined together: one day of weather in, one day of results out.
/// The configuration and the land must outlive it.
class Engine {
 public:
  /// Throws ConfigError for an introduction or a control action that misses the land.
  Engine(const Config& config, const Land& land, Calendar calendar, Log& log);

  /// Hardly any mosquitoes, and people who were never infected.
  void cold_start(const Field& census);

  /// Does nothing if these are the people already there.
  void set_census(const Field& census);

  void step(Day day, const model::Forcing& forcing, Phase phase);

  State state() const;
  /// Moves the state out, where a copy would be dear. `restore` must come before any other call.
  State lend_state();
  /// A state without dengue starts it naive.
  void restore(State state);

  // Results of the last step.

  Day day() const { return day_; }
  const DayTotals& totals() const { return totals_; }
  /// In the units of the output files. Valid until the next call or step. Dengue must be on for
  /// its variables.
  const Field& field(output::Variable variable);
  /// A field from `field`, over the whole domain by the variable's rule.
  double over_domain(output::Variable variable, const Field& values) const;

  const Land& land() const { return land_; }
  const Field& census() const { return census_; }
  model::Mosquitoes& mosquitoes() { return mosquitoes_; }
  /// Null where dengue is off.
  model::Epidemic* epidemic() { return epidemic_ ? &*epidemic_ : nullptr; }

 private:
  void adopt_census(const Field& census);
  void add_up(const model::Doses& doses);
  const Field& per_reference_area(const Field& per_hectare);

  const Config& config_;
  const Land& land_;
  Calendar calendar_;
  Interventions interventions_;
  model::Mosquitoes mosquitoes_;
  std::optional<model::Epidemic> epidemic_;
  Field census_;
  double population_ = 0;
  double area_km2_;
  double infections_per_capita_ = 0;
  Day day_ = 0;
  const model::Forcing* forcing_ = nullptr;
  DayTotals totals_{};
  Field derived_;
};

}  // namespace aedescast::pipeline
