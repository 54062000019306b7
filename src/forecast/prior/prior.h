#pragma once

#include <filesystem>

#include "core/table.h"
#include "forecast/counts/intervals.h"
#include "forecast/settings.h"
#include "model/forecast/forecaster.h"

namespace aedescast::forecast {

/// The text of prior.csv.
extern const std::string_view shipped_prior;

/// From a file that `fit_prior` wrote, or without one the program's own. Throws InputError.
model::Prior read_prior(const std::filesystem::path& path);

Table to_table(const model::Prior& prior);

/// `forecast.every`, but never less than a week.
int steps_between_origins(const ForecastSettings& settings, const Intervals& intervals);

/// For the blend, at each lead from `first_lead` to `last_lead`.
model::ForecasterOptions forecaster_options(const ForecastSettings& settings,
                                            const Intervals& intervals, int first_lead,
                                            int last_lead);

}  // namespace aedescast::forecast
