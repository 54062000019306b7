#include "pipeline/simulation.h"

#include <gmock/gmock.h>

#include <cmath>

#include "core/sums.h"
#include "small_world.h"

namespace aedescast::pipeline {
namespace {

TEST(Simulation, AppliesTheScenarioToTheWeather) {
  const auto plain = simulate_small_world("");
  const auto changed = simulate_small_world("scenario = {warming = 2, rain_factor = 0.5}");
  for (std::size_t day = 0; day < 365; ++day) {
    EXPECT_NEAR(changed[day].temperature, plain[day].temperature + 2, 1e-12);
    EXPECT_NEAR(changed[day].precipitation, plain[day].precipitation / 2, 1e-12);
  }
}

TEST(Simulation, SpinUpFillsTheTropicsThatAColdStartLeavesEmpty) {
  const auto cold = simulate_small_world("run = {start = 2021, end = 2022, continuous = false}");
  EXPECT_LT(cold[5].adults, 1);
  EXPECT_LT(cold[365 + 5].adults, 1);
  EXPECT_GT(simulate_small_world("")[5].adults, 100);
}

TEST(Simulation, OnlyTheEndemicStartHasImmunity) {
  const std::string hot = "dengue.mosquitoes_per_person = 20\nrun.spin_up_years = 2\n";
  EXPECT_GT(simulate_small_world(hot).front().ever_infected, 0.3);
  EXPECT_LT(simulate_small_world(hot + "dengue.start = 'naive'").front().ever_infected, 1e-6);
}

TEST(Simulation, InfectionAppearsOnTheDateOfItsIntroduction) {
  const auto days = simulate_small_world(R"(
    [dengue]
    start = "naive"
    imports_per_person_year = 0
    introductions = [{date = 2021-02-01, people = 100}])");
  EXPECT_EQ(days[30].prevalence, 0);
  EXPECT_NEAR(days[31].prevalence * days[31].population, 100 * std::exp(-0.2), 0.1);
}

TEST(Simulation, ControlActsOnlyWithinItsDatesAndRegion) {
  const auto capacity_on = [](const std::string& control, Date date) {
    return SmallWorld(control).field_on(date, "capacity");
  };
  const std::string south = R"([[control]]
    action = "source_reduction"
    capacity_factor = 0.25
    start = 2021-03-01
    end = 2021-03-10
    region = [90, 0, 110, 15])";
  for (const auto& [date, factor] : {std::pair{Date{2021, 2, 28}, 1.0},
                                     {{2021, 3, 1}, 0.25},
                                     {{2021, 3, 10}, 0.25},
                                     {{2021, 3, 11}, 1.0}}) {
    const Field treated = capacity_on(south, date);
    const Field untreated = capacity_on("", date);
    EXPECT_DOUBLE_EQ(treated[0], factor * untreated[0]) << to_string(date);
    EXPECT_EQ(treated[15], untreated[15]);
  }
}

TEST(SyntheticWorld, HasItsMeansAndIsTheSameOnAFinerGrid) {
  const auto coarse =
      simulate_small_world("run = {start = 2021, end = 2030}\ndengue.enabled = false");
  double temperature = 0;
  double rain = 0;
  for (const DayTotals& day : coarse) {
    temperature += day.temperature / static_cast<double>(coarse.size());
    rain += day.precipitation / static_cast<double>(coarse.size());
  }
  EXPECT_NEAR(temperature, 24, 0.01);
  EXPECT_NEAR(coarse[199].temperature, 28, 1e-9);
  EXPECT_NEAR(rain, 5, 0.4);

  ingest::SyntheticWorld world;
  const double people = total(open_synthetic(world, {2021, 2021})->people(2021));
  world.cells = 60;
  EXPECT_NEAR(total(open_synthetic(world, {2021, 2021})->people(2021)), people, 1e-3 * people);
}

}  // namespace
}  // namespace aedescast::pipeline
