#pragma once

#include "pipeline/simulation.h"

namespace aedescast::forecast {

struct SettledTransmission {
  Field force;         ///< of infection, 1/year
  Field r0_squared;    ///< over the same days
  Field force_in_run;  ///< 1/year, over the run's own days
};

/// Runs from the start with so many mosquitoes a person, and gives means over the days. Epidemics
/// can come only every second or third year, so the end of the spin-up fills a short run up to
/// about twelve years.
SettledTransmission settled_transmission(pipeline::Simulation& simulation,
                                         const Field& mosquitoes_per_person);

}  // namespace aedescast::forecast
