#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "output/gis/zones.h"
#include "pipeline/settings/forecast_settings.h"
#include "pipeline/simulation.h"
#include "study/score/seasonal.h"

namespace aedescast::study {

/// Counts, and the part of the model that they are held against.
struct Evidence {
  ingest::Observed kind = ingest::Observed::cases;
  std::vector<Count> counts;
  output::Zone zone;  ///< where they were counted

  /// The model's counterpart of one day's count, after a step.
  double modelled_today(pipeline::Engine& engine) const;

  /// The highest reporting rate that makes sense: no more cases than infections.
  double max_rate() const;
};

/// Throws ConfigError if no file is named, or the place is not on the land.
Evidence load_evidence(const pipeline::ObservationSettings& settings,
                       const pipeline::Config& config, const ingest::Domain& domain, Log& log);

/// One value a day from some day on.
struct DailyValues {
  Day first = 0;
  std::vector<double> values = {};

  /// The days must be among those held.
  double sum(Period days) const;
};

/// Runs from the start, and returns the model's sum over the days of each count. The counts must
/// lie in the simulation's period, and there must be one.
std::vector<double> model_counts(pipeline::Simulation& simulation, const Evidence& evidence,
                                 std::span<const Count> counts, const Progress& progress = {});

/// The part of `period` between two dates, either of which may be unset.
Period between(Period period, std::optional<Date> start, std::optional<Date> end,
               Calendar calendar);

/// The counts in a period. Throws InputError, ending with `remedy`, if there are fewer than
/// `at_least`.
std::span<const Count> require_counts(const Evidence& evidence, Period period, Calendar calendar,
                                      std::size_t at_least, std::string_view remedy);

/// Every setting in force, as a file that repeats the command.
std::string record_of(const pipeline::Config& config, pipeline::EvidenceSettings settings);

}  // namespace aedescast::study
