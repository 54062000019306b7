#include "forecast/score/scored_maps.h"

#include <algorithm>

#include "core/fail.h"
#include "core/geometric_mean.h"
#include "forecast/observations.h"
#include "ingest/results/establishment.h"
#include "ingest/results/period_reader.h"
#include "pipeline/inputs.h"

namespace aedescast::forecast {
namespace {

Period scored_days(Period run, const ScoreSettings& when, Calendar calendar) {
  const Period days = between(run, when.start, when.end, calendar);
  if (days.days() < year_period(to_date(run.first, calendar).year, calendar).days() - 1) {
    fail<ConfigError>(
        "presence: {} days of the run are to be scored, and a map of a range needs every season; "
        "give the run, score.start and score.end a whole year",
        std::max(days.days(), 0));
  }
  return days;
}

void add_temperatures(ScoredMaps& maps, ingest::Source& source, Period days, double warming) {
  const Calendar calendar = source.domain().calendar;
  std::vector<Field> sums(12, maps.land.field());
  std::vector<double> counts(12);
  DayWeather weather;
  for (Day day = days.first; day <= days.last; ++day) {
    source.read(day, weather);
    const auto month = static_cast<std::size_t>(to_date(day, calendar).month - 1);
    ++counts[month];
    for (std::size_t cell = 0; cell < maps.land.size(); ++cell) {
      sums[month][cell] += weather.temperature[cell] + warming;
    }
  }
  maps.mean_temperature = maps.land.field();
  maps.coldest_month = maps.land.field(HUGE_VAL);
  for (std::size_t month = 0; month < sums.size(); ++month) {
    for (std::size_t cell = 0; cell < maps.land.size(); ++cell) {
      maps.mean_temperature[cell] += sums[month][cell] / days.days();
      maps.coldest_month[cell] =
          std::min(maps.coldest_month[cell], sums[month][cell] / counts[month]);
    }
  }
}

/// An output whose map over the scored days says where its subject is.
struct ScoredOutput {
  std::string subject;
  const pipeline::Output* output;
};

std::vector<ScoredOutput> scored_outputs(const pipeline::Config& config) {
  std::vector<ScoredOutput> outputs;
  const auto all_species = pipeline::simulated_species(config);
  for (const auto& species : all_species) {
    const std::string name(species.name);
    outputs.push_back(
        {name, pipeline::find_output(all_species.size() > 1 ? "adults_" + name : "adults")});
  }
  if (!config.epidemic.enabled) return outputs;
  for (const char* name : {"infections", "r0"}) {
    outputs.push_back({"dengue", pipeline::find_output(name)});
  }
  return outputs;
}

void add_output(ScoredMaps& maps, const ScoredOutput& scored, Field values, Period days,
                const pipeline::Config& config) {
  if (scored.output->per_hectare()) {
    maps.model.push_back({scored.subject, "adults", std::move(values), config.reference_area_ha});
  } else if (scored.output->name == "infections") {
    const double years = days.days() / 365.0;
    for (std::size_t cell = 0; cell < values.size(); ++cell) {
      values[cell] = maps.people[cell] > 0 ? 1e5 * values[cell] / (maps.people[cell] * years) : 0;
    }
    maps.model.push_back({scored.subject, "incidence_per_100k", std::move(values), 100});
  } else {
    maps.model.push_back({scored.subject, std::string(scored.output->name), std::move(values), 1});
  }
}

/// Leaves out a map with gaps, which would have no rank.
void add_establishment(ScoredMaps& maps, const std::string& species, Field index) {
  const std::span on_land(index.data(), maps.land.size());
  if (std::ranges::any_of(on_land, [](double value) { return std::isnan(value); })) return;
  maps.model.push_back({species, "establishment", std::move(index), 1});
}

}  // namespace

ScoredMaps maps_of_run(const std::filesystem::path& directory, const ScoreSettings& when,
                       Log& log) {
  const ingest::RunFolder run(directory, pipeline::all_variables());
  const pipeline::Config config =
      pipeline::read_config(parse_document(run.record().settings, directory / "run.toml"));
  const Period days = scored_days(run.period(), when, run.calendar());
  std::vector<int> years = run.years();
  std::erase_if(years, [&](int year) { return intersect(run.period(year), days).empty(); });

  ScoredMaps maps{run.land(), run.population(years.back())};
  for (const ScoredOutput& scored : scored_outputs(config)) {
    if (run.has(scored.output->name)) {
      add_output(maps, scored, ingest::PeriodReader(run, *scored.output, days).read(days), days,
                 config);
    } else {
      log.note(fmt::format("{}: the run did not write {}, so that is not scored",
                           directory.string(), scored.output->name));
    }
  }
  for (const std::string& species : ingest::establishment_species(run)) {
    add_establishment(
        maps, species,
        ingest::mean_establishment(run, ingest::establishment_variable(species), years));
  }

  Log said_by_the_run;
  const auto source = pipeline::open_source(config, said_by_the_run);
  const ingest::Domain& domain = source->domain();
  if (!domain.land.matches(run.land()) || intersect(domain.period, days) != days) {
    fail<InputError>("{}: its weather files have changed since the run; run it again",
                     directory.string());
  }
  add_temperatures(maps, *source, days, config.scenario.warming);
  return maps;
}

ScoredMaps maps_of_simulation(pipeline::Config config, const ScoreSettings& when, Log& log,
                              const Progress& progress) {
  config.output.establishment = true;
  const auto source = pipeline::open_source(config, log);
  const ingest::Domain& domain = source->domain();
  pipeline::Simulation simulation(config, *source, log);
  const Period days = scored_days(simulation.period(), when, domain.calendar);
  simulation.report_progress(
      progress, simulation.spin_up_days() + Period{simulation.period().first, days.last}.days());
  simulation.start();
  simulation.advance(days.first - 1);

  const std::vector<ScoredOutput> outputs = scored_outputs(config);
  std::vector<TemporalAggregate> sums;
  sums.reserve(outputs.size());
  for (const ScoredOutput& one : outputs) {
    sums.emplace_back(one.output->over_time, days, domain.land);
  }
  const auto all_species = pipeline::simulated_species(config);
  std::vector<GeometricMean> establishment(all_species.size());
  const auto add_day = [&](pipeline::Engine& engine) {
    const Day day = engine.day();
    for (std::size_t i = 0; i < outputs.size(); ++i) {
      sums[i].add({day, day}, engine.field(*outputs[i].output));
    }
    if (day < std::min(days.last, year_period(engine.date().year, domain.calendar).last)) return;
    for (std::size_t k = 0; k < establishment.size(); ++k) {
      establishment[k].add(engine.establishment()[k].this_year().all_eggs);
    }
  };
  simulation.advance(days.last, {add_day});

  ScoredMaps maps{domain.land, simulation.engine().population()};
  for (std::size_t i = 0; i < outputs.size(); ++i) {
    add_output(maps, outputs[i], sums[i].values(), days, config);
  }
  for (std::size_t k = 0; k < establishment.size(); ++k) {
    add_establishment(maps, std::string(all_species[k].name), establishment[k].values());
  }
  add_temperatures(maps, *source, days, config.scenario.warming);
  return maps;
}

}  // namespace aedescast::forecast
