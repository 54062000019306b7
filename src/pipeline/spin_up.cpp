#include "pipeline/spin_up.h"

#include <fmt/format.h>

#include "ingest/results/run_folder.h"

namespace aedescast::pipeline {

Period twelve_months(Day first, int years_later, Calendar calendar) {
  const auto anniversary = [&](int years) {
    Date date = to_date(first, calendar);
    date.year += years;
    return to_day(date, calendar);
  };
  return {anniversary(years_later), anniversary(years_later + 1) - 1};
}

int whole_years_of(Period run, const ingest::Domain& domain) {
  for (int years = 0;; ++years) {
    const Period next = twelve_months(run.first, years, domain.calendar);
    if (next.first > run.last || next.last > domain.period.last) return years;
  }
}

bool spins_up(const RunSettings& run) {
  return run.continuous && run.initial_state.empty() && run.spin_up_years > 0;
}

Config with_feasible_spin_up(Config config, int whole_years) {
  RunSettings& run = config.run;
  if (spins_up(run)) {
    run.spin_up_span = std::min({run.spin_up_span, run.spin_up_years, whole_years});
    if (run.spin_up_span == 0) run.spin_up_years = 0;
  } else if (run.continuous && needs_establishment(config)) {
    run.spin_up_span = std::min({run.spin_up_span, 1, whole_years});
  }
  return config;
}

void report_cut_spin_up(const RunSettings& asked, const RunSettings& feasible, Date first,
                        Log& log) {
  if (!spins_up(asked) ||
      feasible.spin_up_span == std::min(asked.spin_up_span, asked.spin_up_years))
    return;
  if (feasible.spin_up_span > 0) {
    return log.note(fmt::format(
        "run.spin_up_span: is cut from {} to {}, the whole years that the run and its inputs have",
        asked.spin_up_span, feasible.spin_up_span));
  }
  log.warn(
      fmt::format("run: the inputs end less than a year after {}, so there is no spin-up, and "
                  "mosquitoes start from almost none and stay too few for months; start a "
                  "year earlier, or give run.initial_state",
                  to_string(first)));
}

void warn_of_unsettled_start(int years_since_start, Log& log) {
  if (years_since_start >= ingest::settling_years) return;
  log.warn(
      fmt::format("dengue: the endemic start has had {} of the {} years that infections need to "
                  "settle, so they "
                  "can be far off, as can the effect of a scenario; set run.spin_up_years = 30",
                  years_since_start, ingest::settling_years));
}

}  // namespace aedescast::pipeline
