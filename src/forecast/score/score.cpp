#include "forecast/score/score.h"

#include <cmath>

#include "forecast/result_names.h"
#include "forecast/score/agreement.h"
#include "pipeline/inputs.h"

namespace aedescast::forecast {

Scores score_counts(const Observations& observations, std::span<const Count> counts,
                    std::span<const double> modelled, Calendar calendar,
                    std::optional<double> reporting_rate) {
  const Agreement overall = agreement(counts, modelled, calendar);
  const double scale = reporting_rate.value_or(std::isnan(overall.scale) ? 0 : overall.scale);
  Scores scores{{{"metric", "model", "model_same_dates", "seasonal_average"}, {}},
                {{columns::start, columns::end, columns::kind, columns::observed, "model",
                  "seasonal_average"},
                 {}}};

  std::vector<Count> shared_counts;
  std::vector<double> shared_model;
  std::vector<double> seasonal;
  for (std::size_t i = 0; i < counts.size(); ++i) {
    const Period days = counts[i].days;
    const double average = average_of(same_season_before(observations.counts, days, calendar));
    scores.series.rows.push_back({to_string(days.first, calendar), to_string(days.last, calendar),
                                  std::string(name_of(observations.kind)), counts[i].value,
                                  scale * modelled[i], average});
    if (std::isnan(average)) continue;
    shared_counts.push_back(counts[i]);
    shared_model.push_back(modelled[i]);
    seasonal.push_back(average);
  }

  const Agreement shared = agreement(shared_counts, shared_model, calendar);
  const Agreement baseline = agreement(shared_counts, seasonal, calendar);
  const auto add = [&](const char* metric, double Agreement::*figure) {
    scores.metrics.rows.push_back({metric, overall.*figure, shared.*figure, baseline.*figure});
  };
  add("counts", &Agreement::counts);
  add("pearson", &Agreement::pearson);
  add("spearman", &Agreement::spearman);
  add("monthly_spearman", &Agreement::monthly_spearman);
  add("annual_cycle_pearson", &Agreement::annual_cycle_pearson);
  add("scale", &Agreement::scale);
  add("mae", &Agreement::mae);
  if (reporting_rate) {
    scores.metrics.rows.push_back({"mae_at_reporting_rate",
                                   mean_absolute_error(counts, modelled, scale),
                                   mean_absolute_error(shared_counts, shared_model, scale),
                                   mean_absolute_error(shared_counts, seasonal, 1)});
  }
  add("seasons", &Agreement::seasons);
  add("peak_error_days", &Agreement::peak_error_days);
  add("peak_bias_days", &Agreement::peak_bias_days);
  return scores;
}

Scores score(const pipeline::Config& config, const Settings& settings, Log& log,
             const Progress& progress) {
  const auto source = pipeline::open_source(config, log);
  const Calendar calendar = source->domain().calendar;
  const Observations observations =
      load_observations(settings.observations, config, source->domain(), log);
  pipeline::Simulation simulation(config, *source, log);
  const auto counts = require_counts(
      observations,
      between(simulation.period(), settings.score.start, settings.score.end, calendar), calendar, 3,
      "check the years of the run, score.start and score.end");
  if (counts.size() < observations.counts.size()) {
    log.note(std::to_string(observations.counts.size() - counts.size()) +
             " counts lie outside the run or the scored period, and are not scored");
  }
  return score_counts(observations, counts,
                      model_counts(simulation, observations, counts, progress), calendar,
                      settings.observations.reporting_rate);
}

}  // namespace aedescast::forecast
