#include "model/host_vector/host_vector.h"

#include <gmock/gmock.h>

#include <cmath>
#include <functional>

#include "aedescast/core/error.h"
#include "model/adaptive_ode.h"

namespace aedescast::model {
namespace {

struct PublishedRow {
  std::string name;
  std::function<void(HostVectorParameters&)> change;
  HostsAndVectors end;
  double peak_infected_hosts;
  double peak_infected_vectors;
};

class PublishedHostVectorTable : public testing::TestWithParam<PublishedRow> {};

TEST_P(PublishedHostVectorTable, IsReproduced) {
  const PublishedRow& row = GetParam();
  HostVectorParameters parameters;
  row.change(parameters);
  const HostVectorCourse course = solve_host_vector(parameters);
  EXPECT_THAT(course.states.back(), testing::Pointwise(testing::DoubleNear(0.01), row.end));
  // The published peaks were read off a coarse grid of times.
  EXPECT_NEAR(course.maximum[1], row.peak_infected_hosts, 0.005 * row.peak_infected_hosts);
  EXPECT_NEAR(course.maximum[4], row.peak_infected_vectors, 0.005 * row.peak_infected_vectors);
}

// clang-format off
const std::vector<PublishedRow> published_rows{
    {"NoTransmission", [](auto& p) { p.transmission_to_hosts = p.transmission_to_vectors = 0; },
     {1000, 0, 1, 1000, 0.05}, 1, 1},
    {"Defaults", [](auto& /*p*/) {},
     {0, 0, 1001, 941.04, 59.01}, 182.9, 840.78},
    {"Cold", [](auto& p) { p.temperature.fahrenheit = {50}; },
     {964.05, 0.06, 36.89, 1.58, 0.08}, 1, 1.15},
    {"Hot", [](auto& p) { p.temperature.fahrenheit = {110}; },
     {964.05, 0.06, 36.89, 1.58, 0.08}, 1, 1.15},
    {"FewBirths", [](auto& p) { p.vector_births = 5; },
     {0, 0, 1001, 97.67, 47.19}, 165.69, 676.72},
    {"ManyBirths", [](auto& p) { p.vector_births = 500; },
     {0, 0, 1001, 9409.77, 142.2}, 283.84, 2151.62},
    {"Waning", [](auto& p) { p.waning = 0.5; },
     {221.25, 155.95, 623.8, 60.26, 939.79}, 215.77, 940.22}};
// clang-format on

INSTANTIATE_TEST_SUITE_P(Row, PublishedHostVectorTable, testing::ValuesIn(published_rows),
                         [](const auto& row) { return row.param.name; });

TEST(HostVector, FindsPeaksBetweenTheReportedMonths) {
  HostVectorParameters parameters;
  const double peak = solve_host_vector(parameters).maximum[1];
  parameters.step_months = 25;
  const HostVectorCourse coarse = solve_host_vector(parameters);
  EXPECT_THAT(coarse.months, testing::ElementsAre(0, 25, 50, 60));
  EXPECT_NEAR(coarse.maximum[1], peak, 1e-5 * peak);
}

TEST(HostVector, SharesAreOfHostsOrOfVectors) {
  const HostVectorCourse course = solve_host_vector({});
  EXPECT_NEAR(course.end_share(2), 1, 1e-6);
  EXPECT_NEAR(course.end_share(4), 59.01 / 1000.05, 1e-4);
}

TEST(HostVector, JoinsTemperaturesAndRepeatsThemIfAsked) {
  TemperatureCourse course{{0, 2}, {60, 80}};
  EXPECT_EQ(course.at(0.5), 65);
  EXPECT_EQ(course.at(9), 80);
  course.period = 4;
  EXPECT_EQ(course.at(3), 70);
  EXPECT_EQ(course.at(8.5), 65);
}

TEST(HostVector, DoesNotStepOverAShortHeatWave) {
  HostVectorParameters parameters;
  parameters.start = {0, 0, 0, 1000, 0};
  parameters.vector_births = 0;
  parameters.vector_mortality = 0.001;
  parameters.temperature = {{0, 40, 40.03, 40.06}, {80, 80, 110, 80}};
  // The integral of (tp − topt)² over the triangle is height² · base/3.
  const double stress = 0.7 * 30 * 30 * 0.06 / 3;
  EXPECT_NEAR(solve_host_vector(parameters).states.back()[3],
              1000 * std::exp(-0.001 * (60 + stress)), 1e-5);
}

TEST(AdaptiveOde, GivesUpOnRatesTooFastToFollow) {
  const OdeProblem problem{.slope = [](const OdeState& x, OdeState& slope,
                                       double /*time*/) { slope[0] = 1e9 * (2 - x[0]); },
                           .start = {1},
                           .max_steps = 1000};
  EXPECT_THROW(solve_ode(problem, reporting_times(1, 1), [](const OdeState& /*state*/) {}),
               NumericalError);
}

}  // namespace
}  // namespace aedescast::model
