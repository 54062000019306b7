#include <cmath>
#include <limits>

#include "model/dengue/epidemic.h"

namespace aedescast::model {
namespace {

/// An empty cell has empty compartments, so its fractions come out as zero.
double fraction_of_people(double people, const Epidemic& epidemic, std::size_t cell) {
  return people / (epidemic.state().people[cell] + std::numeric_limits<double>::min());
}

double r0_under_vaccination(const Epidemic& epidemic, std::size_t cell) {
  const double death = epidemic.parameters().death_rate();
  const DengueDay& today = epidemic.today();
  return today.r0[cell] * std::sqrt(death / (death + today.vaccination_rate[cell]));
}

double effective_reproduction_number(const Epidemic& epidemic, std::size_t cell) {
  const DengueState& state = epidemic.state();
  const Vaccination& vaccine = epidemic.vaccination();
  const double at_risk =
      state.susceptible(cell) +
      (1 - vaccine.efficacy_never_infected) * state.vaccinated_never_infected[cell] +
      (1 - vaccine.efficacy_infected_before) * state.vaccinated_again[cell];
  return epidemic.today().r0[cell] * std::sqrt(fraction_of_people(at_risk, epidemic, cell));
}

double yearly_force_of_infection(const Epidemic& epidemic, std::size_t cell) {
  const DengueState& state = epidemic.state();
  double infectious_bites = 0;
  for (std::size_t k = 0; k < state.vectors.size(); ++k) {
    infectious_bites +=
        epidemic.today().vectors[k].human_infection[cell] * state.vectors[k].infectious[cell];
  }
  return state.people[cell] > 0 ? 365 * infectious_bites / state.people[cell] : 0;
}

auto of_all_vectors(Field VectorInfection::*field) {
  return [field](const Epidemic& epidemic, std::size_t cell) {
    double sum = 0;
    for (const VectorInfection& vector : epidemic.state().vectors) sum += (vector.*field)[cell];
    return sum;
  };
}

}  // namespace

std::vector<Output<Epidemic>> dengue_outputs() {
  const auto by_people = [](std::string_view name, std::string_view units,
                            std::string_view long_name) {
    return Variable(name, units, long_name, OverSpace::mean_by_people, OverTime::mean);
  };
  const auto number = [](std::string_view name, std::string_view long_name) {
    return Variable(name, "1", long_name, OverSpace::sum, OverTime::mean);
  };
  std::vector<Output<Epidemic>> outputs{
      {by_people("prevalence", "1", "share of people infectious"),
       [](const Epidemic& epidemic, std::size_t cell) {
         return fraction_of_people(epidemic.state().infectious[cell], epidemic, cell);
       }},
      {{"infections", "1", "people newly infected", OverSpace::sum, OverTime::sum},
       &DengueDay::infections},
      {by_people("r0", "1", "basic reproduction number"), &DengueDay::r0},
      {by_people("r0_vaccinated", "1", "reproduction number under vaccination"),
       r0_under_vaccination},
      {by_people("rt", "1", "effective reproduction number"), effective_reproduction_number},
      {by_people("ever_infected", "1", "share of people ever infected"),
       [](const Epidemic& epidemic, std::size_t cell) {
         return fraction_of_people(epidemic.state().ever_infected(cell), epidemic, cell);
       }},
      {by_people("vaccination_rate", "d-1", "vaccination rate of the susceptible"),
       &DengueDay::vaccination_rate}};
  for (const auto& [name, long_name, values] : human_compartments) {
    outputs.emplace_back(number(name, long_name), values);
  }
  outputs.emplace_back(number("Em", "mosquitoes incubating dengue"),
                       of_all_vectors(&VectorInfection::incubating));
  outputs.emplace_back(number("Im", "infectious mosquitoes"),
                       of_all_vectors(&VectorInfection::infectious));
  outputs.emplace_back(by_people("force_of_infection", "year-1", "force of infection"),
                       yearly_force_of_infection);
  return outputs;
}

std::vector<StateField> state_fields(DengueState& state) {
  std::vector<StateField> fields{{"N", "1", "people", &state.people, true}};
  for (const auto& compartment : human_compartments) {
    fields.push_back({std::string(compartment.name), "1", std::string(compartment.long_name),
                      &(state.*compartment.values), true});
  }
  return fields;
}

std::vector<StateField> state_fields(VectorInfection& vector) {
  auto& [incubating, infectious] = vector;
  return {{"Em", "1", "mosquitoes incubating dengue", &incubating, true},
          {"Im", "1", "infectious mosquitoes", &infectious, true}};
}

}  // namespace aedescast::model
