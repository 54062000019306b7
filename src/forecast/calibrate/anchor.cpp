#include "forecast/calibrate/anchor.h"

#include <algorithm>
#include <cmath>

#include "core/fail.h"
#include "core/statistics.h"
#include "forecast/calibrate/known_force.h"
#include "forecast/calibrate/settled_transmission.h"
#include "forecast/result_names.h"
#include "ingest/cell_means.h"
#include "pipeline/shared_inputs.h"

namespace aedescast::forecast {
namespace {

/// The configuration with a spin-up in which dengue can settle.
pipeline::Config settled_config(const Document& document, Log& log) {
  pipeline::Config config = pipeline::read_config(document);
  if (!config.epidemic.enabled || !config.run.continuous || !config.run.initial_state.empty() ||
      config.epidemic.start != pipeline::EpidemicStart::Start::endemic) {
    fail<ConfigError>(
        "anchor.force_of_infection: needs dengue that settles in a spin-up; leave dengue.enabled, "
        "dengue.start, run.continuous and run.initial_state at their defaults");
  }
  constexpr int years_to_settle = 30;
  if (document.find("run.spin_up_years") == nullptr && config.run.spin_up_years < years_to_settle) {
    config.run.spin_up_years = years_to_settle;
    log.note(fmt::format("run.spin_up_years is raised to {}, so that dengue has settled",
                         years_to_settle));
  }
  const pipeline::Output* force = pipeline::find_output("force_of_infection");
  if (std::ranges::count(config.output.variables, force) == 0) {
    config.output.variables.push_back(force);
  }
  return config;
}

pipeline::Config without_scenario(pipeline::Config config, Log& log) {
  if (config.scenario.warming != 0 || config.scenario.rain_factor != 1 ||
      config.vaccination.doses_per_year > 0 || !config.control.empty() ||
      !config.epidemic.introductions.empty()) {
    log.note(
        "anchoring leaves out the scenario, vaccination, control and introductions, and the "
        "configuration that it writes keeps them");
  }
  config.scenario = {};
  config.vaccination = {};
  config.control.clear();
  config.epidemic.introductions.clear();
  return config;
}

/// The search for one cell's mosquitoes a person, m. In a steady climate the force of infection is
/// λ = k(R0² − 1), where k is the rate at which people become susceptible, and R0² goes with m. So
/// ln(k + λ) has a slope of 1 in ln m. Seasons bend that line, and the secant method follows it.
class CellSearch {
 public:
  CellSearch(std::size_t cell, double wanted, double renewal_per_year, double most)
      : cell_(cell), wanted_(wanted), renewal_(renewal_per_year), most_(most) {}

  std::size_t cell() const { return cell_; }

  /// From the R0² of one mosquito a person.
  double first_guess(double r0_squared) const {
    if (wanted_ == 0) return 0;
    return r0_squared > 0 ? allowed((1 + wanted_ / renewal_) / r0_squared) : most_;
  }

  double next_guess(double mosquitoes, double force) {
    if (wanted_ == 0) return 0;
    const double gap = std::log((renewal_ + wanted_) / (renewal_ + force));
    if (last_mosquitoes_ > 0 && last_mosquitoes_ != mosquitoes) {
      // Neighbours and cycles of several years blur the slope, so it changes by steps.
      const double secant = (last_gap_ - gap) / std::log(mosquitoes / last_mosquitoes_);
      slope_ = std::clamp(secant, slope_ / 2, slope_ * 3);
    }
    last_mosquitoes_ = mosquitoes;
    last_gap_ = gap;
    return allowed(mosquitoes * std::exp(std::clamp(gap / slope_, -1.0, 1.0)));
  }

  bool is_within(double share, double force) const {
    return std::abs(force - wanted_) <= share * wanted_;
  }

  bool is_capped(double mosquitoes, double force) const {
    return mosquitoes >= allowed(most_) && force < wanted_;
  }

 private:
  /// Rounded as the raster will hold it.
  double allowed(double mosquitoes) const {
    return static_cast<float>(std::min(mosquitoes, most_));
  }

  std::size_t cell_;
  double wanted_;
  double renewal_;
  double most_;
  double slope_ = 1;
  double last_mosquitoes_ = 0;
  double last_gap_ = 0;
};

/// One run of the search, and how many of the anchored cells came how near.
struct Attempt {
  Field mosquitoes_per_person;
  Field force;
  double capped = 0;
  double within_10_percent = 0;  ///< of those that are not capped
  double within_5_percent = 0;   ///< likewise
  double cycling = 0;  ///< cells whose force in the run's own days is over 10% from their mean

  double merit() const { return 2 * capped + within_10_percent + within_5_percent; }
};

Attempt judged(const Field& mosquitoes_per_person, const SettledTransmission& got,
               std::span<const CellSearch> searches) {
  Attempt attempt{mosquitoes_per_person, got.force};
  for (const CellSearch& search : searches) {
    const double reached = attempt.force[search.cell()];
    if (search.is_capped(attempt.mosquitoes_per_person[search.cell()], reached)) {
      ++attempt.capped;
      continue;
    }
    if (std::abs(got.force_in_run[search.cell()] - reached) > 0.1 * reached) ++attempt.cycling;
    if (search.is_within(0.1, reached)) ++attempt.within_10_percent;
    if (search.is_within(0.05, reached)) ++attempt.within_5_percent;
  }
  return attempt;
}

/// The best attempt, and the number of runs made. `mosquitoes` are those of the settings.
std::pair<Attempt, int> search_cells(pipeline::Simulation& simulation, Field mosquitoes,
                                     std::span<CellSearch> searches, int max_runs,
                                     const Progress& progress) {
  int runs = 0;
  const auto run = [&] {
    const auto show = [&, before = runs++](double done, const std::string& /*day*/) {
      if (progress) progress((before + done) / max_runs, fmt::format("run {}", before + 1));
    };
    simulation.report_progress(show, simulation.spin_up_days() + simulation.period().days());
    return settled_transmission(simulation, mosquitoes);
  };
  // R0² is proportional to the mosquitoes, so any number but none tells it.
  for (const CellSearch& search : searches) mosquitoes[search.cell()] = 1;
  const Field r0_squared = run().r0_squared;
  for (const CellSearch& search : searches) {
    mosquitoes[search.cell()] = search.first_guess(r0_squared[search.cell()]);
  }

  Attempt best;
  const auto cells = static_cast<double>(searches.size());
  while (runs < max_runs) {
    const Attempt attempt = judged(mosquitoes, run(), searches);
    if (attempt.merit() >= best.merit()) best = attempt;
    if (best.within_5_percent >= 0.99 * (cells - best.capped)) break;
    for (CellSearch& search : searches) {
      double& guess = mosquitoes[search.cell()];
      guess = search.next_guess(guess, attempt.force[search.cell()]);
    }
  }
  if (progress) progress(1, "");
  return {std::move(best), runs};
}

Table summary_of(const Attempt& best, double cells, int runs, Log& log) {
  const double free_cells = cells - best.capped;
  if (best.capped > 0) {
    log.warn(fmt::format(
        "{} of the {} anchored cells stay short of their force of infection even at "
        "anchor.max_mosquitoes_per_person, and a warmer scenario may then overshoot in them; {} "
        "maps them",
        best.capped, cells, files::capped));
  }
  if (best.within_10_percent < 0.9 * free_cells) {
    log.warn(fmt::format(
        "only {} of the {} cells that are not capped came within 10% of their force of infection; "
        "raise anchor.max_runs, or run more years so that epidemics average out",
        best.within_10_percent, free_cells));
  }
  if (best.cycling > 0) {
    log.warn(fmt::format(
        "in {} cells epidemics come in cycles of several years, so the run's own days are more "
        "than 10% from the mean that was anchored; run ten years or more",
        best.cycling));
  }
  return {{"anchored_cells", "capped", "within_10_percent", "further_off", "runs"},
          {{cells, best.capped, best.within_10_percent, free_cells - best.within_10_percent,
            static_cast<double>(runs)}}};
}

}  // namespace

Anchoring anchor(const Document& document, Log& log, const Progress& progress) {
  const auto settings = read_settings<AnchorSettings>(document);
  const pipeline::Config config = settled_config(document, log);
  const pipeline::Config present = without_scenario(config, log);
  pipeline::SharedInputs inputs(present);
  const auto source = inputs.open(present, log);
  log.repeat(inputs.lines());
  const Land& land = source->domain().land;
  pipeline::Simulation simulation(present, *source, log);
  if (simulation.spin_up_days() == 0) {
    fail<ConfigError>(
        "anchor.force_of_infection: there is no spin-up for dengue to settle in; give a whole year "
        "of weather, and run.spin_up_years of 10 or more");
  }

  const Field known =
      known_force_of_infection(settings, read_settings<ObservationSettings>(document), land, log);
  const Field people =
      source->people(to_date(simulation.period().first, source->domain().calendar).year);
  const double renewal = 365 * (config.dengue.death_rate() + config.dengue.waning_rate());
  std::vector<CellSearch> searches;
  for (std::size_t cell = 0; cell < land.size(); ++cell) {
    if (std::isnan(known[cell]) || people[cell] == 0) continue;
    searches.emplace_back(cell, known[cell], renewal, settings.max_mosquitoes_per_person);
  }
  if (searches.empty()) {
    fail<InputError>(
        "anchor.force_of_infection: has no value in any cell of the run that has people ({}); "
        "give values for that area",
        land.grid().describe());
  }

  const Field none = land.field(no_value);
  Anchoring result{land, none, none, none, none, {}, config};
  if (!config.mosquitoes_per_person_raster.empty()) {
    result.mosquitoes_per_person = ingest::read_cell_means(
        config.mosquitoes_per_person_raster, land, "input.mosquitoes_per_person", HUGE_VAL);
  }
  Field as_set = result.mosquitoes_per_person;
  std::ranges::replace_if(
      as_set, [](double value) { return std::isnan(value); }, config.dengue.mosquitoes_per_person);
  const auto [best, runs] =
      search_cells(simulation, std::move(as_set), searches, settings.max_runs, progress);

  for (const CellSearch& search : searches) {
    const std::size_t cell = search.cell();
    result.mosquitoes_per_person[cell] = best.mosquitoes_per_person[cell];
    result.wanted[cell] = known[cell];
    result.reached[cell] = best.force[cell];
    result.capped[cell] =
        search.is_capped(best.mosquitoes_per_person[cell], best.force[cell]) ? 1 : 0;
  }
  result.summary = summary_of(best, static_cast<double>(searches.size()), runs, log);
  return result;
}

}  // namespace aedescast::forecast
