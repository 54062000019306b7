#include "forecast/counts/tally.h"

#include <cmath>

#include "core/statistics.h"
#include "forecast/result_names.h"

namespace aedescast::forecast {
namespace {

double one_less_ratio(double part, double whole) { return whole > 0 ? 1 - part / whole : no_value; }

}  // namespace

void Tally::add(const Outcome& outcome) {
  const auto& [quantiles, exceedance, model_weight, observed, threshold] = outcome;
  Quantiles logs = quantiles;
  for (double& count : logs) count = std::log1p(count);
  ++forecasts_;
  interval_score_ += weighted_interval_score(quantiles, observed);
  log_interval_score_ += weighted_interval_score(logs, std::log1p(observed));
  absolute_error_ += std::abs(median_of(quantiles) - observed);
  inside_50_ += covers(quantiles, 0.5, observed) ? 1 : 0;
  inside_90_ += covers(quantiles, 0.9, observed) ? 1 : 0;
  model_weight_ += model_weight;
  if (std::isnan(threshold)) return;
  const double outbreak = observed > threshold ? 1 : 0;
  const double alarm = exceedance >= 0.5 ? 1 : 0;
  ++thresholds_;
  brier_score_ += (exceedance - outbreak) * (exceedance - outbreak);
  outbreaks_ += outbreak;
  alarms_ += alarm;
  true_alarms_ += alarm * outbreak;
}

std::vector<std::string> Tally::columns() {
  namespace names = forecast::columns;
  return {names::lead_days,   names::method,        "forecasts",
          names::wis,         names::skill,         "skill_vs_persistence",
          "coverage_50",      names::coverage_90,   "mae",
          "model_weight",     names::location,      names::log_skill,
          names::brier_skill, names::alarms_missed, names::alarms_false};
}

std::vector<Cell> Tally::row(int lead_days, const std::string& method, const std::string& location,
                             const Tally& seasonal, const Tally& persistence) const {
  return {static_cast<double>(lead_days), method, forecasts_, interval_score_ / forecasts_,
          one_less_ratio(interval_score_, seasonal.interval_score_),
          one_less_ratio(interval_score_, persistence.interval_score_), inside_50_ / forecasts_,
          inside_90_ / forecasts_, absolute_error_ / forecasts_, model_weight_ / forecasts_,
          location, one_less_ratio(log_interval_score_, seasonal.log_interval_score_),
          // Against a forecast that always gives the share of these counts that were outbreaks.
          one_less_ratio(brier_score_, outbreaks_ * (1 - outbreaks_ / thresholds_)),
          one_less_ratio(true_alarms_, outbreaks_), one_less_ratio(true_alarms_, alarms_)};
}

}  // namespace aedescast::forecast
