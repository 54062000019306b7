#include "forecast/ensemble/simulated_counts.h"

#include "core/fail.h"
#include "core/statistics.h"
#include "forecast/ensemble/assimilation.h"
#include "forecast/score/agreement.h"

namespace aedescast::forecast {
namespace {

/// The configured rate, or else the one that gives a run without assimilation the counts' total.
double reporting_rate_by(Day date, const Inputs& inputs, const Observations& observations,
                         Log& log) {
  const auto counts = require_counts(
      observations, {inputs.weather.first, inputs.source->known_by(date)}, inputs.calendar(), 1,
      "give weather and counts of the same years, or set forecast.hindcast_start later");
  if (const auto rate = inputs.settings.observations.reporting_rate) return *rate;
  SplicedWeather weather(*inputs.source);
  weather.splice(inputs.source->known_by(date));
  Log discarded;
  pipeline::Simulation simulation(inputs.config, weather, discarded);
  const double observed = total_of(values_of(counts));
  const double modelled = total_of(model_counts(simulation, observations, counts));
  const double rate = std::min(observed / modelled, observations.max_rate());
  if (!std::isnormal(rate)) {
    fail<InputError>(
        "{}: {:g} counted against {:g} modelled give no reporting rate; set "
        "observations.reporting_rate",
        inputs.counts_file().string(), observed, modelled);
  }
  log.note(fmt::format("observations.reporting_rate is not set; the {} counts up to {} give {:.3g}",
                       counts.size(), to_string(counts.back().days.last, inputs.calendar()), rate));
  if (rate == observations.max_rate()) {
    log.warn("the model has fewer infections than there are cases; calibrate it first");
  }
  return rate;
}

}  // namespace

SimulatedCounts::SimulatedCounts(const Inputs& inputs, const CountMatrix& counts,
                                 Ensemble& ensemble, int last, Day fit_by, Log& log)
    : inputs_(inputs),
      observations_(inputs.observations.value()),
      counts_(counts),
      ensemble_(ensemble),
      reporting_rate_(
          reporting_rate_by(std::min(fit_by, inputs.weather.last), inputs, observations_, log)),
      waiting_(counts_within(observations_.counts,
                             {inputs.weather.first, counts.intervals()[last].last})),
      since_count_{ensemble.today() + 1} {}

void SimulatedCounts::advance(Day last, const std::function<void(pipeline::Engine&)>& each_day) {
  const pipeline::Sink sink{[&](pipeline::Engine& engine) {
    since_count_.values.push_back(observations_.modelled_today(engine));
    each_day(engine);
  }};
  for (; !waiting_.empty() && waiting_.front().days.last <= last; waiting_ = waiting_.subspan(1)) {
    ensemble_.advance(waiting_.front().days.last, sink);
    if (observations_.kind == ingest::Observed::cases) assimilate(waiting_.front());
    since_count_ = {ensemble_.today() + 1};
  }
  ensemble_.advance(last, sink);
}

void SimulatedCounts::assimilate(const Count& count) {
  const ForecastSettings& plan = inputs_.settings.forecast;
  const double prevalent =
      count.value / reporting_rate_ / count.days.days() * inputs_.config.dengue.infectious_days;
  apply_nudge(nudge_towards(count.value, reporting_rate_ * since_count_.sum(count.days), prevalent,
                            {plan.infection_gain, plan.susceptibility_gain}),
              observations_.zone, ensemble_.engine().epidemic()->state());
}

Eigen::ArrayXd SimulatedCounts::forecast(int first_step, int steps, Day at_least,
                                         const Ensemble::MemberSink& each_day) {
  std::vector<DailyValues> members(ensemble_.members().size(), since_count_);
  if (members.empty() || steps < 1) return {};
  const Intervals& intervals = counts_.intervals();
  const Day last = intervals[first_step + steps - 1].last;
  ensemble_.run_members(each_day ? std::max(last, at_least) : last,
                        [&](std::size_t member, pipeline::Engine& engine) {
                          members[member].values.push_back(observations_.modelled_today(engine));
                          if (each_day) each_day(member, engine);
                        });
  Eigen::ArrayXd means = Eigen::ArrayXd::Zero(steps);
  for (int step = first_step; double& mean : means) {
    const Period days = intersect(intervals[step], {since_count_.first, last});
    for (const DailyValues& member : members) {
      mean += counts_.to_log(days.empty() ? 0 : reporting_rate_ * member.sum(days), step, 0);
    }
    ++step;
  }
  return means / static_cast<double>(members.size());
}

}  // namespace aedescast::forecast
