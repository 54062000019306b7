#include "study/distributed_run.h"

#include <map>

#include "core/fail.h"
#include "study/workers/jobs.h"
#include "study/workers/ranks.h"

namespace aedescast::study {
namespace {

Outcome compute_cold_year(pipeline::YearlyRun& run, int year, const Progress& progress) {
  pipeline::Simulation& simulation = run.simulation();
  const Period days = year_period(year, simulation.domain().calendar);
  simulation.report_progress(progress, intersect(days, simulation.period()).days());
  simulation.skip_to_year(year);
  const pipeline::YearRows rows = run.compute_year();
  return {.texts = {rows.summary, rows.timeseries, rows.overview, rows.fingerprint}};
}

}  // namespace

Table distributed_run(const pipeline::Config& config, const pipeline::RunOptions& options, Log& log,
                      const Progress& progress) {
  if (config.run.continuous) {
    fail<ConfigError>(
        "run.continuous: each year goes on from the last, so {} ranks cannot divide them; start "
        "one rank, or set run.continuous = false for a cold start every year",
        rank_count());
  }
  if (is_leader()) check_run_folder(config, options);
  pipeline::YearlyRun run(config, options, log);
  Jobs jobs{{}, {}, {}, 1, "years", to_toml(config)};
  if (is_leader()) {
    run.take_folder();
    const pipeline::Simulation& simulation = run.simulation();
    const Calendar calendar = simulation.domain().calendar;
    const Period to_come{simulation.next_day(), simulation.period().last};
    for (const Period year : time_steps(to_come, Frequency::yearly, calendar)) {
      jobs.numbers.push_back(static_cast<std::size_t>(to_date(year.first, calendar).year));
    }
  }
  jobs.work = [&](std::size_t year, Log& year_log, const Progress& year_progress) {
    Outcome outcome = compute_cold_year(run, static_cast<int>(year), year_progress);
    // The inputs write to this rank's log, which only the leader's shows.
    year_log.repeat(log.lines());
    return outcome;
  };

  // Taking the years in order, failures too, leaves the folder as one process would.
  std::map<std::size_t, Outcome> waiting;
  std::size_t next = jobs.numbers.empty() ? 0 : jobs.numbers.front();
  jobs.collect = [&](std::size_t year, Outcome outcome) {
    waiting[year] = std::move(outcome);
    for (; waiting.contains(next); waiting.erase(next++)) {
      const Outcome& ready = waiting[next];
      if (ready.failure) ready.failure->raise();
      run.commit(
          {static_cast<int>(next), ready.texts[0], ready.texts[1], ready.texts[2], ready.texts[3]});
    }
  };
  distribute(jobs, log, progress);
  return is_leader() ? run.result().summary : Table{};
}

}  // namespace aedescast::study
