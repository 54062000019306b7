// Where the engine finds each output variable, or how it derives it.

#include <cmath>

#include "core/parallel.h"
#include "pipeline/engine.h"

namespace aedescast::pipeline {
namespace {

template <class Formula>
const Field& derive_field(Field& result, std::size_t size, const Formula& formula) {
  result.resize(size);
  for_each_block(size, [&](Block block) {
    for (std::size_t cell = block.begin; cell < block.end; ++cell) result[cell] = formula(cell);
  });
  return result;
}

const Field& dengue_field(output::Variable variable, const model::Epidemic& epidemic,
                          const Config& config, Field& derived) {
  using enum output::Variable;
  const model::DengueState& state = epidemic.state();
  const model::DengueDay& today = epidemic.today();
  const auto derive = [&](const auto& formula) -> const Field& {
    return derive_field(derived, state.people.size(), formula);
  };
  // An empty cell has empty compartments, so its shares come out as zero.
  const auto share = [&](double people, std::size_t cell) {
    return people / (state.people[cell] + std::numeric_limits<double>::min());
  };
  const double death = config.dengue.death_rate();
  const model::Vaccination& vaccine = config.vaccination;

  // clang-format off
  switch (variable) {
    case infections: return today.infections;
    case r0: return today.r0;
    case vaccination_rate: return today.vaccination_rate;
    case never_infected: return state.never_infected;
    case susceptible_again: return state.susceptible_again;
    case exposed: return state.exposed;
    case infectious: return state.infectious;
    case recovered: return state.recovered;
    case vaccinated_never_infected: return state.vaccinated_never_infected;
    case vaccinated_again: return state.vaccinated_again;
    case incubating_mosquitoes: return state.incubating_mosquitoes;
    case infectious_mosquitoes: return state.infectious_mosquitoes;
    default: break;
  }
  // clang-format on
  if (variable == prevalence) {
    return derive([&](std::size_t cell) { return share(state.infectious[cell], cell); });
  }
  if (variable == ever_infected) {
    return derive([&](std::size_t cell) { return share(state.ever_infected(cell), cell); });
  }
  if (variable == r0_vaccinated) {
    return derive([&](std::size_t cell) {
      return today.r0[cell] * std::sqrt(death / (death + today.vaccination_rate[cell]));
    });
  }
  return derive([&](std::size_t cell) {
    const double at_risk =
        state.never_infected[cell] + state.susceptible_again[cell] +
        (1 - vaccine.efficacy_never_infected) * state.vaccinated_never_infected[cell] +
        (1 - vaccine.efficacy_infected_before) * state.vaccinated_again[cell];
    return today.r0[cell] * std::sqrt(share(at_risk, cell));
  });
}

}  // namespace

const Field& Engine::per_reference_area(const Field& per_hectare) {
  const double hectares = config_.reference_area_ha;
  if (hectares == 1) return per_hectare;
  return derive_field(derived_, per_hectare.size(),
                      [&](std::size_t cell) { return hectares * per_hectare[cell]; });
}

const Field& Engine::field(output::Variable variable) {
  using enum output::Variable;
  const model::MosquitoState& state = mosquitoes_.state();
  const model::MosquitoDay& today = mosquitoes_.today();
  // clang-format off
  switch (variable) {
    case eggs: return per_reference_area(state.eggs);
    case diapausing_eggs: return per_reference_area(state.diapausing_eggs);
    case juveniles: return per_reference_area(state.juveniles);
    case immatures: return per_reference_area(state.immatures);
    case adults: return per_reference_area(state.adults);
    case eggs_laid: return per_reference_area(today.eggs_laid);
    case capacity: return per_reference_area(today.capacity);
    case hatching: return today.hatching;
    case suitability: return today.suitability;
    case temperature: return forcing_->weather.temperature;
    case precipitation: return forcing_->weather.precipitation;
    default: return dengue_field(variable, epidemic_.value(), config_, derived_);
  }
  // clang-format on
}

}  // namespace aedescast::pipeline
