#include "model/host_vector/host_vector.h"

#include <algorithm>
#include <cmath>

#include "model/adaptive_ode.h"

namespace aedescast::model {
namespace {

HostsAndVectors as_hosts_and_vectors(const OdeState& state) {
  return {state[0], state[1], state[2], state[3], state[4]};
}

HostsAndVectors host_vector_slope(const HostsAndVectors& state, double month,
                                  const HostVectorParameters& rates) {
  const auto [sh, ih, rh, sv, iv] = state;
  const double off_optimum = rates.temperature.at(month) - rates.optimum_f;
  // As published, the temperature kills susceptible vectors and spares the infected.
  const double stress = 1 + rates.temperature_sensitivity * off_optimum * off_optimum;
  const double hosts_infected = rates.transmission_to_hosts * sh * iv;
  const double vectors_infected = rates.transmission_to_vectors * ih * sv;
  return {rates.waning * rh - hosts_infected, hosts_infected - rates.recovery * ih,
          rates.recovery * ih - rates.waning * rh,
          rates.vector_births - rates.vector_mortality * stress * sv - vectors_infected,
          vectors_infected - rates.vector_mortality * iv};
}

/// Without these, a long step through calm weather could miss a heat wave.
std::vector<double> temperature_kinks(const TemperatureCourse& course, double end) {
  std::vector<double> kinks;
  for (int turn = 0; turn == 0 || (course.period && turn * *course.period < end); ++turn) {
    for (const double month : course.months)
      kinks.push_back(turn * course.period.value_or(0) + month);
  }
  return kinks;
}

}  // namespace

double TemperatureCourse::at(double month) const {
  if (period) month = std::fmod(month, *period);
  const auto next = static_cast<std::size_t>(
      std::upper_bound(months.begin() + 1, months.end(), month) - months.begin());
  const bool past_the_last = next == months.size();
  if (past_the_last && !period) return fahrenheit.back();
  const double until = past_the_last ? period.value_or(0) : months[next];
  return std::lerp(fahrenheit[next - 1], fahrenheit[next % months.size()],
                   (month - months[next - 1]) / (until - months[next - 1]));
}

double HostVectorCourse::end_share(std::size_t compartment) const {
  const auto [sh, ih, rh, sv, iv] = states.back();
  return states.back()[compartment] / (compartment < 3 ? sh + ih + rh : sv + iv);
}

HostVectorCourse solve_host_vector(const HostVectorParameters& parameters,
                                   const Progress& progress) {
  const OdeProblem problem{.slope =
                               [&](const OdeState& state, OdeState& slope, double month) {
                                 const auto change = host_vector_slope(as_hosts_and_vectors(state),
                                                                       month, parameters);
                                 std::copy(change.begin(), change.end(), slope.begin());
                               },
                           .start = {parameters.start.begin(), parameters.start.end()},
                           .kinks = temperature_kinks(parameters.temperature, parameters.months),
                           .max_steps = 20'000'000};

  HostVectorCourse course;
  course.months = reporting_times(parameters.months, parameters.step_months);
  const auto keep = [&](const OdeState& state) {
    course.states.push_back(as_hosts_and_vectors(state));
  };
  const OdeExtremes extremes = solve_ode(problem, course.months, keep, progress);
  course.minimum = as_hosts_and_vectors(extremes.minimum);
  course.maximum = as_hosts_and_vectors(extremes.maximum);
  return course;
}

}  // namespace aedescast::model
