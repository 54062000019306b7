#include "study/score/score.h"

#include <cmath>

#include "pipeline/inputs.h"
#include "study/score/agreement.h"

namespace aedescast::study {

Scores score_counts(const Evidence& evidence, std::span<const Count> counts,
                    std::span<const double> modelled, Calendar calendar,
                    std::optional<double> reporting_rate) {
  const Agreement overall = agreement(counts, modelled, calendar);
  const double scale = reporting_rate.value_or(std::isnan(overall.scale) ? 0 : overall.scale);
  Scores scores{{{"metric", "model", "model_same_dates", "seasonal_average"}, {}},
                {{"start", "end", "kind", "observed", "model", "seasonal_average"}, {}}};

  std::vector<Count> shared_counts;
  std::vector<double> shared_model;
  std::vector<double> seasonal;
  for (std::size_t i = 0; i < counts.size(); ++i) {
    const Period days = counts[i].days;
    const double average = average_of(same_season_before(evidence.counts, days, calendar));
    scores.series.rows.push_back({to_string(days.first, calendar), to_string(days.last, calendar),
                                  std::string(name_of(evidence.kind)), counts[i].value,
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

Scores score(const pipeline::Config& config, const pipeline::EvidenceSettings& settings, Log& log,
             const Progress& progress) {
  const auto source = pipeline::open_source(config, log);
  const Calendar calendar = source->domain().calendar;
  const Evidence evidence = load_evidence(settings.observations, config, source->domain(), log);
  pipeline::Simulation simulation(config, *source, log);
  const auto counts = require_counts(
      evidence, between(simulation.period(), settings.score.start, settings.score.end, calendar),
      calendar, 3, "check the years of the run, score.start and score.end");
  if (counts.size() < evidence.counts.size()) {
    log.note(std::to_string(evidence.counts.size() - counts.size()) +
             " counts lie outside the run or the scored period, and are not scored");
  }
  return score_counts(evidence, counts, model_counts(simulation, evidence, counts, progress),
                      calendar, settings.observations.reporting_rate);
}

}  // namespace aedescast::study
