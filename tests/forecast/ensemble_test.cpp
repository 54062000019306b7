#include <gmock/gmock.h>

#include "forecast/ensemble/assimilation.h"

#include "forecast/ensemble/spliced_weather.h"

namespace aedescast::forecast {
namespace {

TEST(Assimilation, KeepsPeopleAndLeavesOtherCellsAlone) {
  const Land land(plane_grid(2, 10, 0, 0));
  model::DengueState before = model::naive_state(land.field(1000));
  before.never_infected = before.susceptible_again = land.field(200);
  before.exposed = before.infectious = before.vectors[0].infectious = land.field(10);
  before.recovered = land.field(580);
  for (const Nudge nudge : {Nudge{2, 1.1}, Nudge{0.05, 0.05}, Nudge{20, 20, 1e6}}) {
    model::DengueState state = before;
    apply_nudge(nudge, {{0, 1}, {1, 0.5}}, state);
    for (std::size_t cell = 0; cell < 4; ++cell) {
      double people = 0;
      for (const auto& compartment : model::human_compartments) {
        EXPECT_GE((state.*compartment.values)[cell], 0);
        people += (state.*compartment.values)[cell];
      }
      EXPECT_NEAR(people, 1000, 1e-9);
    }
    EXPECT_EQ(state.infectious[2], 10);
    if (nudge.infection != 2) continue;
    EXPECT_EQ(state.vectors[0].infectious[0], 20);
    EXPECT_EQ(state.infectious[1], 15);
    EXPECT_NEAR(state.never_infected[0] + state.susceptible_again[0], 1.1 * 380, 1e-9);
  }
}

TEST(Assimilation, SeedsInfectionOnlyWhereTheModelHasNone) {
  EXPECT_EQ(nudge_towards(30, 0, 100, {0.5, 0}).seed, 50);
  EXPECT_EQ(nudge_towards(0, 0, 0, {0.5, 0}).seed, 0);
  const Nudge nudge = nudge_towards(39, 9, 100, {0.5, 0});
  EXPECT_EQ(nudge.seed, 0);
  EXPECT_NEAR(nudge.infection, 2, 1e-12);
}

TEST(EarlierYears, StartOnTheSameDateWhateverTheLeapDays) {
  constexpr Calendar calendar = Calendar::standard;
  const Period known{to_day({2022, 1, 1}, calendar), to_day({2025, 1, 31}, calendar)};
  const auto years = earlier_years(known, calendar, 30);
  ASSERT_EQ(years.size(), 3U);
  for (const EarlierYear& one : years) {
    EXPECT_EQ(to_date(known.last + 1 - one.shift, calendar), (Date{one.year, 2, 1}));
  }
  EXPECT_EQ(earlier_years(known, calendar, 1).at(0).year, 2024);
}

}  // namespace
}  // namespace aedescast::forecast
