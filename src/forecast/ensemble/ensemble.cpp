#include "forecast/ensemble/ensemble.h"

#include "pipeline/spin_up.h"

namespace aedescast::forecast {
namespace {

pipeline::Config ending_on(Date end, pipeline::Config config) {
  config.run.end = YearOrDate{end.year, end};
  return config;
}

}  // namespace

Period observed_period(pipeline::Config config, ingest::Source& source, Log& log) {
  // Events in the days to be forecast would be reported as unused.
  config.control.clear();
  config.epidemic.introductions.clear();
  return pipeline::Simulation(std::move(config), source, log).period();
}

Ensemble::Ensemble(const pipeline::Config& config, ingest::Source& observed, Period period,
                   Day horizon, int max_members, Log& log)
    : weather_(observed),
      simulation_(ending_on(to_date(horizon, calendar()), config), weather_, log),
      period_{period.first, observed.known_by(period.last)},
      max_members_(max_members) {
  weather_.splice(std::min(period_.last, first_year().last));
  simulation_.start();
}

Period Ensemble::first_year() const {
  return pipeline::twelve_months(period_.first, 0, calendar());
}

void Ensemble::advance(Day last, const pipeline::Sink& sink) {
  if (last <= today()) return;
  weather_.splice(last);
  // Drops the stand-in for the next day that the daily cycle may have read ahead.
  simulation_.continue_from(engine().state(), simulation_.next_day());
  simulation_.advance(last, sink);
}

std::vector<EarlierYear> Ensemble::members() const {
  return earlier_years({period().first, today()}, calendar(), max_members_);
}

void Ensemble::run_members(Day last, const MemberSink& take) {
  const Day origin = today();
  const pipeline::State present = engine().state();
  const std::vector<EarlierYear> years = members();
  for (std::size_t member = 0; member < years.size(); ++member) {
    weather_.splice(origin, years[member].shift);
    simulation_.continue_from(present, origin + 1);
    simulation_.advance(last, {[&](pipeline::Engine& stepped) { take(member, stepped); }});
  }
  simulation_.continue_from(present, origin + 1);
}

}  // namespace aedescast::forecast
