#include "study/forecast/reporting_rate.h"

#include <algorithm>
#include <cmath>

#include "core/fail.h"
#include "study/score/agreement.h"

namespace aedescast::study {

double reporting_rate_for(std::span<const Count> counts, const Evidence& evidence,
                          const pipeline::ObservationSettings& settings,
                          const pipeline::Config& config, ingest::Source& source, Log& log) {
  if (settings.reporting_rate) return *settings.reporting_rate;
  Log unheard;
  pipeline::Simulation simulation(config, source, unheard);
  const double observed = total_of(values_of(counts));
  const double modelled = total_of(model_counts(simulation, evidence, counts));
  const double rate = std::min(observed / modelled, evidence.max_rate());
  if (!std::isnormal(rate)) {
    fail<InputError>(
        "{}: {:g} counted against {:g} modelled give no reporting rate; set "
        "observations.reporting_rate",
        settings.file.path.string(), observed, modelled);
  }
  log.note(fmt::format("observations.reporting_rate is not set; the {} counts up to {} give {:.3g}",
                       counts.size(), to_string(counts.back().days.last, source.domain().calendar),
                       rate));
  if (rate == evidence.max_rate()) {
    log.warn("the model has fewer infections than there are cases; calibrate it first");
  }
  return rate;
}

}  // namespace aedescast::study
