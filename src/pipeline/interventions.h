#pragma once

#include <vector>

#include "core/log.h"
#include "core/zone.h"
#include "ingest/checksum.h"
#include "model/dengue/state.h"
#include "model/mosquito/mosquitoes.h"
#include "pipeline/config.h"

namespace aedescast::pipeline {

/// The events of a configuration, placed on the land: seeds of infection and vector control.
class Interventions {
 public:
  /// Throws ConfigError for one that misses the land, and InputError for polygons that cannot be
  /// used.
  Interventions(const Config& config, const Land& land, Log& log);

  /// Applies the introductions dated today.
  void introduce(Date today, model::DengueState& state) const;

  /// The joint effect of the actions in force today.
  const model::ControlEffects& control_on(Date today);

  /// Of the cells under each action that is in force on some day from `first` to `last`.
  ingest::Checksum control_checksum(Date first, Date last) const;

 private:
  const Config& config_;
  const Land& land_;
  Log& log_;
  std::vector<std::size_t> introduction_cells_;
  std::vector<Zone> control_cells_;
  std::vector<std::size_t> in_force_;
  model::ControlEffects effects_;
};

/// Makes `initial_prevalence` of all people infectious, everywhere or around the grid's middle.
void seed_infection(const EpidemicStart& epidemic, const Land& land, model::DengueState& state);

/// Throws ConfigError for an introduction or a control action that has no day in this calendar.
void check_event_dates(const Config& config, Calendar calendar);

/// Warns of events dated outside the run.
void warn_of_unused_events(const Config& config, Date first, Date last, Log& log);

}  // namespace aedescast::pipeline
