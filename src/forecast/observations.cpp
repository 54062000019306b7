#include "forecast/observations.h"

#include <array>
#include <limits>

#include "core/fail.h"
#include "core/settings/table.h"
#include "core/statistics.h"
#include "forecast/observed_zone.h"

namespace aedescast::forecast {

double Observations::modelled_today(pipeline::Engine& engine) const {
  return SpatialAggregate(engine.land(), engine.population(), &zone)(counterpart->over_space,
                                                                     engine.field(*counterpart));
}

double Observations::max_rate() const {
  return kind == ingest::Observed::cases ? 1 : std::numeric_limits<double>::infinity();
}

Observations locate_counts(std::vector<Count> counts, const ObservationSettings& settings,
                           const pipeline::Config& config, const Land& land, Log& log) {
  if (settings.file.kind == ingest::Observed::cases && !config.epidemic.enabled) {
    fail<ConfigError>(
        "observations.kind: cases need dengue.enabled = true; for traps, set the "
        "kind to \"eggs\" or \"adults\"");
  }
  constexpr std::array counterparts{"infections", "eggs_laid", "adults"};
  Observations observations{
      settings.file.kind, std::move(counts), observed_zone(settings, land, log),
      pipeline::find_output(counterparts.at(static_cast<std::size_t>(settings.file.kind)))};
  if (settings.reporting_rate > observations.max_rate()) {
    fail<ConfigError>(
        "observations.reporting_rate = {} means more cases than infections; give a "
        "share of at most 1",
        settings.reporting_rate.value_or(0));
  }
  return observations;
}

Observations load_observations(const ObservationSettings& settings, const pipeline::Config& config,
                               const ingest::Domain& domain, Log& log) {
  if (settings.file.path.empty()) {
    fail<ConfigError>("observations.path: not set; name a CSV file of dates and counts");
  }
  return locate_counts(
      ingest::read_observations(settings.file, domain.calendar, log, settings.region), settings,
      config, domain.land, log);
}

double DailyValues::sum(Period days) const {
  return total_of(std::span(values).subspan(static_cast<std::size_t>(days.first - first),
                                            static_cast<std::size_t>(days.days())));
}

std::vector<double> model_counts(pipeline::Simulation& simulation, const Observations& observations,
                                 std::span<const Count> counts, const Progress& progress) {
  const Period days{simulation.period().first, counts.back().days.last};
  if (progress) simulation.report_progress(progress, simulation.spin_up_days() + days.days());
  simulation.start();
  DailyValues daily{days.first};
  simulation.advance(days.last, {[&](pipeline::Engine& engine) {
                       daily.values.push_back(observations.modelled_today(engine));
                     }});
  std::vector<double> sums;
  for (const Count& count : counts) sums.push_back(daily.sum(count.days));
  return sums;
}

Period between(Period period, std::optional<Date> start, std::optional<Date> end,
               Calendar calendar) {
  return intersect(period, {start ? day_on_or_after(*start, calendar) : period.first,
                            end ? day_on_or_before(*end, calendar) : period.last});
}

std::span<const Count> require_counts(const Observations& observations, Period period,
                                      Calendar calendar, std::size_t at_least,
                                      std::string_view remedy) {
  const auto counts = counts_within(observations.counts, period);
  if (counts.size() >= at_least) return counts;
  if (period.empty()) {
    fail<InputError>(
        "observations.path: the period to use would end on {}, before it starts on {}; {}",
        to_string(period.last, calendar), to_string(period.first, calendar), remedy);
  }
  fail<InputError>(
      "observations.path: {} of the counts ({} to {}) lie between {} and {}, and it "
      "takes {}; {}",
      counts.size(), to_string(observations.counts.front().days.first, calendar),
      to_string(observations.counts.back().days.last, calendar), to_string(period.first, calendar),
      to_string(period.last, calendar), at_least, remedy);
}

std::string record_of(const pipeline::Config& config, Settings settings) {
  SettingsTable table;
  describe(table, settings);
  return pipeline::to_toml(config) + '\n' + to_toml(table);
}

}  // namespace aedescast::forecast
