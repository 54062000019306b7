#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "core/zone.h"
#include "forecast/seasonal.h"
#include "forecast/settings.h"
#include "pipeline/simulation.h"

namespace aedescast::forecast {

/// Counts, and the part of the model that they are held against.
struct Observations {
  ingest::Observed kind = ingest::Observed::cases;
  std::vector<Count> counts;
  Zone zone;  ///< where they were counted

  const pipeline::Output* counterpart = nullptr;

  /// The model's counterpart of one day's count, after a step.
  double modelled_today(pipeline::Engine& engine) const;

  /// The highest reporting rate that makes sense: no more cases than infections.
  double max_rate() const;
};

/// Throws ConfigError if no file is named, or the place is not on the land.
Observations load_observations(const ObservationSettings& settings, const pipeline::Config& config,
                               const ingest::Domain& domain, Log& log);

/// The same for counts that have been read.
Observations locate_counts(std::vector<Count> counts, const ObservationSettings& settings,
                           const pipeline::Config& config, const Land& land, Log& log);

/// One value a day from some day on.
struct DailyValues {
  Day first = 0;
  std::vector<double> values = {};

  /// The days must be among those held.
  double sum(Period days) const;
};

/// Runs from the start, and returns the model's sum over the days of each count. The counts must
/// lie in the simulation's period, and there must be one.
std::vector<double> model_counts(pipeline::Simulation& simulation, const Observations& observations,
                                 std::span<const Count> counts, const Progress& progress = {});

/// The part of `period` between two dates, either of which may be unset.
Period between(Period period, std::optional<Date> start, std::optional<Date> end,
               Calendar calendar);

/// The counts in a period. Throws InputError, ending with `remedy`, if there are fewer than
/// `at_least`.
std::span<const Count> require_counts(const Observations& observations, Period period,
                                      Calendar calendar, std::size_t at_least,
                                      std::string_view remedy);

/// Every setting in force, as a file that repeats the command.
std::string record_of(const pipeline::Config& config, Settings settings);

}  // namespace aedescast::forecast
