#include "forecast/forecast.h"

#include "core/fail.h"
#include "forecast/count_intervals.h"
#include "forecast/outlook.h"
#include "forecast/past_forecasts.h"
#include "forecast/reporting_rate.h"
#include "forecast/result_names.h"
#include "output/netcdf/quantile_maps.h"
#include "pipeline/inputs.h"

namespace aedescast::forecast {
namespace {

Period forecast_horizon(const ForecastSettings& settings, Day today, Calendar calendar) {
  if (!settings.until) return {today + 1, today + settings.days};
  const Period days{today + 1, day_on_or_before(*settings.until, calendar)};
  if (days.empty() || days.days() > 366) {
    fail<ConfigError>(
        "forecast.until = {}: the observed weather ends on {}; give a day in the "
        "year after that, or set run.end",
        to_string(*settings.until), to_string(today, calendar));
  }
  return days;
}

std::vector<EarlierYear> require_members(Period run, Calendar calendar, int at_most, Log& log) {
  std::vector<EarlierYear> members = earlier_years(run, calendar, at_most);
  if (members.empty()) {
    fail<InputError>(
        "the run from {} to {} has no earlier year to take the coming weather from; "
        "give it a year or more of weather, and ten if you can",
        to_string(run.first, calendar), to_string(run.last, calendar));
  }
  log.note(fmt::format("weather is observed to {}, and then that of each year from {} to {}",
                       to_string(run.last, calendar), members.back().year, members.front().year));
  if (members.size() < 10) {
    log.warn(fmt::format("only {} earlier year{} of weather: the quantiles understate its range",
                         members.size(), members.size() == 1 ? "" : "s"));
  }
  return members;
}

/// The counts that the observed weather covers, the latest of them under a year old.
std::span<const Count> usable_counts(const Observations& observations, Period run,
                                     Calendar calendar, Log& log) {
  require_counts(observations, intersect(run, {run.last - 365, run.last}), calendar, 1,
                 "add recent counts, set run.end, or remove [observations]");
  const auto counts = counts_within(observations.counts, run);
  if (observations.counts.back().days.last > run.last) {
    log.note(fmt::format("counts that end after the observed weather, on {}, are not used",
                         to_string(run.last, calendar)));
  }
  return counts;
}

Table count_table(const PastForecasts& past, std::span<const Period> intervals,
                  std::span<const DailyValues> members, std::string_view kind, Calendar calendar,
                  Log& log) {
  Table table{with_quantile_columns({columns::variable, columns::method, columns::start,
                                     columns::end, "model_weight"}),
              {}};
  for (const Method method : {Method::blend, Method::model}) {
    int lead = 0;
    for (const Period days : intervals) {
      const auto record = past.record(++lead);
      const CountForecast next = forecast_count(method, past.predict(days, members), record);
      auto& row = table.rows.emplace_back();
      row = {std::string(kind), std::string(name_of(method)), to_string(days.first, calendar),
             to_string(days.last, calendar), next.model_weight};
      row.insert(row.end(), next.quantiles.begin(), next.quantiles.end());
      if (method == Method::blend && next.model_weight == 1) {
        log.warn(
            "the counts are too few to learn the model's errors from, which takes over three "
            "years: the forecast of counts is the model's alone, and its width partly assumed");
      }
    }
  }
  return table;
}

output::QuantileContents map_contents(const pipeline::Config& config, std::span<const Period> steps,
                                      std::span<const EarlierYear> members, Calendar calendar,
                                      const Log& log) {
  output::QuantileContents contents{{},
                                    quantile_levels,
                                    steps,
                                    calendar,
                                    {},
                                    config.reference_area_ha,
                                    config.output.compression,
                                    log.text(),
                                    config.output.significant_bits};
  for (const pipeline::Output* output : config.output.variables)
    contents.variables.push_back(*output);
  for (const EarlierYear& member : members) contents.weather_years.push_back(member.year);
  return contents;
}

}  // namespace

Forecast forecast(const pipeline::Config& config, const Settings& settings,
                  const std::filesystem::path& maps, const std::string& command_line, Log& log,
                  const Progress& progress) {
  const ForecastSettings& plan = settings.forecast;
  const auto source = pipeline::open_source(config, log);
  const ingest::Domain& domain = source->domain();
  const Calendar calendar = domain.calendar;
  const Period run = observed_period(config, *source, log);
  const Period horizon = forecast_horizon(plan, run.last, calendar);
  const std::vector<EarlierYear> years = require_members(run, calendar, plan.max_members, log);

  Observations observations;
  std::span<const Count> counts;
  double rate = 1;
  if (!settings.observations.file.path.empty()) {
    observations = load_observations(settings.observations, config, domain, log);
    counts = usable_counts(observations, run, calendar, log);
    rate = reporting_rate_for(counts, observations, settings.observations, config, *source, log);
  }
  const auto& variables = config.output.variables;
  const std::vector<Period> steps = steps_over(horizon, plan.step_days);
  Outlook outlook(variables, steps, years, domain.land, maps.parent_path());
  const Period recent_days{run.last + 1 - 365 / plan.step_days * plan.step_days, run.last};
  StepTotals recent(variables, steps_over(intersect(run, recent_days), plan.step_days));
  const auto keep_recent = [&](pipeline::Engine& engine) { recent.add_day(engine); };
  const auto report = [&](double from, double to) -> Progress {
    return [&, from, to](double share, const std::string& label) {
      if (progress) progress(from + share * (to - from), label);
    };
  };

  Ensemble ensemble(config, *source, run, horizon.last, plan.max_members, log);
  std::vector<PastForecasts> places;
  std::vector<Period> intervals;
  if (!counts.empty()) {
    intervals = coming_intervals(counts, horizon.last, calendar);
    if (intervals.empty()) log.warn("no whole interval of the counts ends within the forecast");
    places.emplace_back(ensemble, observations, config, plan, rate,
                        static_cast<int>(intervals.size()));
  }
  run_through_counts(ensemble, places, keep_recent, report(0, 0.7));
  std::vector<DailyValues> members(years.size(),
                                   places.empty() ? DailyValues{} : places.front().since_latest());
  const Progress show = report(0.7, 0.99);
  ensemble.run_members(horizon.last, [&](std::size_t member, pipeline::Engine& engine) {
    outlook.add_day(member, engine);
    if (!counts.empty()) members[member].values.push_back(observations.modelled_today(engine));
    show(static_cast<double>(member) / static_cast<double>(years.size()), "earlier years' weather");
  });

  Forecast result{outlook.quantile_table(calendar),
                  outlook.member_table(calendar),
                  {{columns::variable, columns::start, columns::end, columns::value}, {}},
                  {}};
  recent.append_to(result.recent, calendar);
  if (!counts.empty()) {
    result.counts =
        count_table(places.front(), intervals, members, name_of(observations.kind), calendar, log);
    for (const Count& count : counts_within(counts, recent_days)) {
      result.recent.rows.push_back({"observed", to_string(count.days.first, calendar),
                                    to_string(count.days.last, calendar), count.value});
    }
  }
  output::write_quantile_maps(maps, domain.land, map_contents(config, steps, years, calendar, log),
                              {command_line, domain.files, record_of(config, settings)},
                              [&](std::size_t variable, std::size_t step) {
                                return outlook.quantile_fields(variable, step);
                              });
  if (progress) progress(1, "done");
  return result;
}

}  // namespace aedescast::forecast
