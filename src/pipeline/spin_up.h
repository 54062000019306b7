#pragma once

#include "core/log.h"
#include "ingest/source.h"
#include "pipeline/config.h"

namespace aedescast::pipeline {

/// Twelve months, `years_later` after those that begin on the day `first`.
Period twelve_months(Day first, int years_later, Calendar calendar);

/// How many twelve months in a row, from the run's first day, begin within the run and end within
/// the inputs. A spin-up can cycle through no more.
int whole_years_of(Period run, const ingest::Domain& domain);

/// Whether the settings ask for a spin-up.
bool spins_up(const RunSettings& run);

/// Cuts `run.spin_up_span` to the years that will be used, of the `whole_years` that there are, and
/// makes `run.spin_up_years` 0 if that leaves none. Run again, these settings do the same.
Config with_feasible_spin_up(Config config, int whole_years);

/// Says how the feasible spin-up falls short of the one that was asked for.
void report_cut_spin_up(const RunSettings& asked, const RunSettings& feasible, Date first,
                        Log& log);

/// Warns if an endemic start lies too few years back for infections to have settled.
void warn_of_unsettled_start(int years_since_start, Log& log);

}  // namespace aedescast::pipeline
