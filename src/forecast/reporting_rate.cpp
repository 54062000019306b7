#include "forecast/reporting_rate.h"

#include <algorithm>
#include <cmath>

#include "core/fail.h"
#include "forecast/score/agreement.h"

namespace aedescast::forecast {

double reporting_rate_for(std::span<const Count> counts, const Observations& observations,
                          const ObservationSettings& settings, const pipeline::Config& config,
                          ingest::Source& source, Log& log) {
  if (settings.reporting_rate) return *settings.reporting_rate;
  Log discarded;
  pipeline::Simulation simulation(config, source, discarded);
  const double observed = total_of(values_of(counts));
  const double modelled = total_of(model_counts(simulation, observations, counts));
  const double rate = std::min(observed / modelled, observations.max_rate());
  if (!std::isnormal(rate)) {
    fail<InputError>(
        "{}: {:g} counted against {:g} modelled give no reporting rate; set "
        "observations.reporting_rate",
        settings.file.path.string(), observed, modelled);
  }
  log.note(fmt::format("observations.reporting_rate is not set; the {} counts up to {} give {:.3g}",
                       counts.size(), to_string(counts.back().days.last, source.domain().calendar),
                       rate));
  if (rate == observations.max_rate()) {
    log.warn("the model has fewer infections than there are cases; calibrate it first");
  }
  return rate;
}

}  // namespace aedescast::forecast
