#include "forecast/forecast.h"

#include "core/fail.h"
#include "forecast/counts/count_files.h"
#include "forecast/ensemble/outlook.h"
#include "forecast/history.h"
#include "forecast/result_names.h"
#include "output/gis/geopackage.h"

namespace aedescast::forecast {
namespace {

/// The forecast's date, and how far it goes.
struct Horizon {
  Day today = 0;  ///< the last day of the weather or of the counts, whichever is later
  Day last = 0;
};

Horizon horizon_from(Day today, const Inputs& inputs) {
  const ForecastSettings& plan = inputs.settings.forecast;
  if (!plan.until) return {today, today + plan.days};
  const Day last = day_on_or_before(*plan.until, inputs.calendar());
  if (last <= inputs.weather.last || last > today + longest_forecast_days) {
    fail<ConfigError>(
        "forecast.until = {}: the observed weather ends on {}; give a day in the 78 weeks after "
        "that, or set run.end",
        to_string(*plan.until), to_string(inputs.weather.last, inputs.calendar()));
  }
  return {today, last};
}

void check_age_of_counts(const Inputs& inputs, const Intervals& intervals, Log& log) {
  const Day last_count = intervals[intervals.counted() - 1].last;
  const std::string ends = fmt::format(
      "{}: the counts end on {} and the weather on {}", inputs.counts_file().string(),
      to_string(last_count, inputs.calendar()), to_string(inputs.weather.last, inputs.calendar()));
  if (last_count < inputs.weather.last - 365) {
    fail<InputError>("{}; add recent counts, set run.end, or remove [observations]", ends);
  }
  if (intervals[intervals.counted()].last <= inputs.weather.last) {
    log.warn(ends + ", so the forecast starts from old counts and is the wider; add recent ones");
  } else if (last_count > inputs.weather.last) {
    log.note(ends + "; the later counts are used without weather");
  }
}

/// The steps after `origin` that end within the horizon, and at least one. A month needs only its
/// middle there, so that 84 days make three months.
int leads_within(const Intervals& intervals, int origin, Day last) {
  const auto within = [&](Period days) {
    return (intervals.monthly() ? middle_of(days) : days.last) <= last;
  };
  int leads = 1;
  while (within(intervals[origin + leads + 1])) ++leads;
  return leads;
}

void write_borders(const Borders& borders, output::ResultFiles& results) {
  if (borders.regions.empty()) return;
  Table names{{columns::location, "name"}, {}};
  for (std::size_t i = 0; i < borders.regions.size(); ++i) {
    names.rows.push_back({borders.regions[i].name, borders.labels[i]});
  }
  output::write_geopackage(results.path(files::forecast_regions), borders.regions, names);
}

Progress part_of(const Progress& progress, double from, double to) {
  return [&progress, from, to](double fraction, const std::string& label) {
    if (progress) progress(std::lerp(from, to, fraction), label);
  };
}

Table forecast_without_counts(const Inputs& inputs, const std::string& command_line,
                              output::ResultFiles& results, Log& log, const Progress& progress) {
  const Day last = horizon_from(inputs.weather.last, inputs).last;
  Outlook outlook(inputs, last, log);
  Ensemble ensemble(inputs.config, *inputs.source, inputs.weather, last,
                    inputs.settings.forecast.max_members, log);
  const Period weather = ensemble.period();
  const Progress observing = part_of(progress, 0, 0.5);
  ensemble.advance(weather.last, {[&](pipeline::Engine& engine) {
                     outlook.add_observed_day(engine);
                     observing(1.0 * (engine.day() - weather.first) / weather.days(),
                               "observed weather");
                   }});
  ensemble.run_members(last, outlook.member_sink(part_of(progress, 0.5, 1)));
  return outlook.write(results, command_line, log);
}

Table forecast_with_counts(const Inputs& inputs, const std::string& command_line,
                           output::ResultFiles& results, Log& log, const Progress& progress) {
  const ObservationSettings& observations = inputs.settings.observations;
  const CountMatrix counts(inputs.places, observations.file.kind, inputs.calendar());
  const Intervals& intervals = counts.intervals();
  check_age_of_counts(inputs, intervals, log);
  const Horizon horizon =
      horizon_from(std::max(inputs.weather.last, intervals[intervals.counted() - 1].last), inputs);
  const int origin = intervals.counted() - 1 - observations.delay;
  if (origin < 0 || observations.delay > intervals.steps_per_year()) {
    fail<ConfigError>(
        "observations.delay = {} leaves out all the counts, or over a year of them; give fewer "
        "intervals",
        observations.delay);
  }
  const int leads = leads_within(intervals, origin, horizon.last);

  // The cells of a table are no map, and have no epidemic to show.
  std::optional<Outlook> outlook;
  if (inputs.table == nullptr) outlook.emplace(inputs, horizon.last, log);
  Ensemble ensemble(inputs.config, *inputs.source, inputs.weather,
                    std::max(horizon.last, intervals[origin + leads].last),
                    inputs.settings.forecast.max_members, log);
  std::optional<SimulatedCounts> simulated;
  if (inputs.observations)
    simulated.emplace(inputs, counts, ensemble, origin, intervals[origin].last, log);
  const auto observe = [&](pipeline::Engine& engine) {
    if (outlook) outlook->add_observed_day(engine);
  };
  model::History history = gather_history(
      inputs, counts, ensemble,
      {origin + 1, simulated ? &*simulated : nullptr, leads, observe, part_of(progress, 0, 0.5)},
      log);
  if (outlook) {
    const auto each_day = outlook->member_sink(part_of(progress, 0.5, 0.7));
    if (simulated) {
      history.simulated.row(origin) =
          simulated->forecast(origin + 1, leads, horizon.last, each_day);
    } else {
      ensemble.run_members(horizon.last, each_day);
    }
  }
  Table brief = write_count_forecast(inputs, counts, history, leads, horizon.today, results, log,
                                     part_of(progress, 0.7, 1));
  if (outlook) outlook->write(results, command_line, log);
  return brief;
}

}  // namespace

Table forecast(const pipeline::Config& config, const Settings& settings,
               const std::string& command_line, Log& log, const Progress& progress) {
  const Inputs inputs = read_inputs(config, settings, log);
  output::ResultFiles results(config.output.directory, files::of_forecast);
  Table brief = inputs.places.empty()
                    ? forecast_without_counts(inputs, command_line, results, log, progress)
                    : forecast_with_counts(inputs, command_line, results, log, progress);
  write_borders(inputs.borders, results);
  results.commit();
  if (progress) progress(1, "done");
  return brief;
}

}  // namespace aedescast::forecast
