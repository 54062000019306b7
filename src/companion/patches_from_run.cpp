#include <utility>

#include "companion/named_patches.h"
#include "core/aggregation.h"
#include "core/fail.h"
#include "core/parallel.h"
#include "core/text.h"
#include "ingest/regions/zoning.h"
#include "ingest/results/run_folder.h"
#include "model/mosquito/rates.h"
#include "model/patches/climate_mean.h"
#include "pipeline/inputs.h"
#include "pipeline/rasters.h"
#include "pipeline/weather_feed.h"

namespace aedescast::companion {
namespace {

/// The temperatures that a run saw: from its results, or, since a run leaves them out unless asked,
/// from its inputs again.
class TemperaturesOfRun {
 public:
  TemperaturesOfRun(const ingest::RunFolder& run, const pipeline::Config& config, Log& log)
      : run_(run) {
    if (run.has("temperature")) return;
    log.note("the run did not write its temperature, so it is read from the run's inputs");
    try {
      source_ = pipeline::open_source(config, repeated_lines_);
    } catch (const InputError& error) {
      refuse(error.what());
    }
    feed_.emplace(*source_, config.scenario, false);
    const ingest::Domain& domain = source_->domain();
    if (!domain.land.matches(run.land()) ||
        intersect(domain.period, run.period()) != run.period()) {
      refuse("they cover other cells or days now");
    }
  }

  /// °C, the mean over the step.
  Field read(const ingest::Step& step) {
    if (!feed_) return run_.read(run_.variable("temperature"), step);
    TemporalAggregate mean(OverTime::mean, step.days, run_.land());
    for (Day day = step.days.first; day <= step.days.last; ++day) {
      feed_->read(day, forcing_);
      mean.add({day, day}, forcing_.weather.temperature);
    }
    return mean.values();
  }

 private:
  [[noreturn]] void refuse(std::string_view cause) const {
    fail<InputError>(
        R"({}: holds no temperature, and its inputs cannot supply it ({}); run again with "temperature" in output.variables)",
        run_.directory().string(), cause);
  }

  const ingest::RunFolder& run_;

  Log repeated_lines_;  ///< the run has said all this already
  std::unique_ptr<ingest::Source> source_;
  std::optional<pipeline::WeatherFeed> feed_;
  model::Forcing forcing_;
};

Period days_to_average(const PatchSettings& settings, const ingest::RunFolder& run) {
  const Calendar calendar = run.calendar();
  const auto days_of = [&](const YearOrDate& when) {
    if (!when.date) return year_period(when.year, calendar);
    return Period{day_on_or_after(*when.date, calendar), day_on_or_before(*when.date, calendar)};
  };
  Period days = run.period();
  if (settings.start) days.first = days_of(*settings.start).first;
  if (settings.end) days.last = days_of(*settings.end).last;
  days = intersect(days, run.period());
  if (days.empty()) {
    fail<ConfigError>(
        "patches.start and patches.end leave no day of the run; choose within {} to {}",
        to_string(run.period().first, calendar), to_string(run.period().last, calendar));
  }
  return days;
}

/// Each of several species stands for its part of the days, with as many more mosquitoes, so that
/// their squared R0 add up.
void add_conditions(model::ClimateMean& mean, double person_days, double temperature,
                    double mosquitoes_per_person, const model::Species& species,
                    double species_count, const pipeline::Config& config) {
  model::DengueParameters dengue = config.dengue;
  dengue.traits = species.traits;
  model::Traits<double> traits = model::traits_at(temperature, dengue);
  traits.biting *= species.human_bite_fraction;
  const double mortality =
      config.suitability.kind == model::SuitabilityParameters::Kind::two_stage
          ? model::two_stage_mortality_at(temperature, config.suitability.two_stage)
          : model::thermal_rates_at(temperature, species.life_cycle).adult_mortality;
  mean.add(person_days / species_count, mosquitoes_per_person * species_count,
           std::min(mortality, dengue.max_mosquito_mortality), traits,
           dengue.traits != model::DengueParameters::Traits::exponential);
}

/// The variable for each species of the run.
std::vector<std::string> suitability_names(const ingest::RunFolder& run,
                                           const pipeline::Config& config) {
  std::vector<std::string> names = species_names(config);
  for (std::string& name : names) {
    name.insert(0, "suitability_");
    if (names.size() == 1 && !run.has(name)) name = "suitability";
  }
  if (std::all_of(names.begin(), names.end(),
                  [&](const std::string& name) { return run.has(name); }))
    return names;
  fail<InputError>(R"({}: holds no suitability{}; run again with "{}" in output.variables)",
                   run.directory().string(), names.size() > 1 ? " for each species" : "",
                   join(names, R"(" and ")"));
}

std::vector<model::ClimateMean> climate_of_zones(const ingest::RunFolder& run,
                                                 const pipeline::Config& config,
                                                 const std::vector<Zone>& zones, Period days,
                                                 Log& log, const Progress& progress) {
  const std::vector<std::string> suitabilities = suitability_names(run, config);
  const std::vector<pipeline::SpeciesSettings> species = simulated_species(config);
  Field at_best = pipeline::read_mosquitoes_per_person(config, run.land(), log);
  if (at_best.empty()) at_best = run.land().field(config.dengue.mosquitoes_per_person);
  TemperaturesOfRun temperatures(run, config, log);
  std::vector<model::ClimateMean> means(zones.size());
  std::optional<int> year;
  Field people;
  for (const ingest::Step& step : run.steps(days)) {
    if (std::exchange(year, step.year) != step.year) people = run.population(step.year);
    const Period inside = intersect(step.days, days);
    if (progress)
      progress(1.0 * (inside.first - days.first) / days.days(), "climate of the regions");
    const Field temperature = temperatures.read(step);
    for (std::size_t k = 0; k < species.size(); ++k) {
      const Field suitability = run.read(run.variable(suitabilities[k]), step);
      parallel_for(zones.size(), [&](std::size_t zone) {
        for (const auto [cell, fraction] : zones[zone]) {
          add_conditions(means[zone], fraction * people[cell] * inside.days(), temperature[cell],
                         at_best[cell] * suitability[cell], species[k],
                         static_cast<double>(species.size()), config);
        }
      });
    }
  }
  return means;
}

void warn_of_what_patches_leave_out(const ingest::RunFolder& run, const pipeline::Config& config,
                                    Log& log) {
  if (const std::string& frequency = run.record().frequency;
      frequency == "monthly" || frequency == "yearly") {
    log.warn("the run wrote " + frequency +
             " means, which hide the swings that R0 depends on; daily results give better patches");
  }
  if (!config.control.empty() || config.vaccination.doses_per_year > 0) {
    log.warn(
        "the patches take no account of the run's vaccination, and of its vector control only as "
        "it changed the suitability");
  }
  if (config.dengue.coupling == model::DengueParameters::Coupling::mass_action) {
    log.warn("the patches use Ross–Macdonald coupling, not the run's mass action");
  }
}

}  // namespace

NamedPatches patches_from_run(const PatchSettings& settings, Log& log, const Progress& progress) {
  using model::Patch;
  const ingest::RunFolder run(settings.from, pipeline::all_variables());

  const pipeline::Config config =
      pipeline::read_config(parse_document(run.record().settings, settings.from / "run.toml"));
  warn_of_what_patches_leave_out(run, config, log);
  const Period days = days_to_average(settings, run);
  ingest::Zoning zoning = ingest::read_zoning(settings.regions, run.land(), log);
  const auto climates = climate_of_zones(run, config, zoning.zones, days, log, progress);

  NamedPatches named;
  named.supplied = {&Patch::people,
                    &Patch::mosquitoes_per_person,
                    &Patch::feeding_rate,
                    &Patch::human_share,
                    &Patch::mosquito_mortality,
                    &Patch::emigration,
                    &Patch::incubation_days,
                    &Patch::recovery_rate,
                    &Patch::chance_to_human,
                    &Patch::chance_to_mosquito};
  for (std::size_t index = 0; index < climates.size(); ++index) {
    Region& region = zoning.regions[index];
    Patch patch;
    patch.people = climates[index].person_days() / days.days();
    if (patch.people < 1) {
      log.warn(fmt::format("nobody lives in '{}', so it is no patch", region.name));
      continue;
    }
    climates[index].apply_to(patch);
    patch.recovery_rate = config.dengue.recovery_rate() + config.dengue.death_rate();
    patch.emigration = model::emigration_from_area(
        SpatialAggregate(run.land(), run.land().area_km2(), &zoning.zones[index]).area_km2(),
        settings.movement);
    named.system.patches.push_back(patch);
    named.names.push_back(region.name);
    named.regions.push_back(std::move(region));
  }
  if (named.names.empty()) {
    fail<InputError>("{}: nobody lives in any of these regions; check the run's population",
                     settings.regions.path.string());
  }
  log.note(fmt::format("{} patches from the climate of {} to {}", named.names.size(),
                       to_string(days.first, run.calendar()),
                       to_string(days.last, run.calendar())));
  return named;
}

}  // namespace aedescast::companion
