#include "model/mosquito/establishment.h"

#include <gmock/gmock.h>

#include <cmath>

#include "model/species.h"

namespace aedescast::model {
namespace {

/// A cell at 35°S and one at 35°N, under the same steady weather.
struct TwoCells {
  static constexpr Calendar calendar = Calendar::standard;
  Land land{{{-35, 70, 2}, {0, 1, 1}, std::nullopt}, {0, 1}};
  Establishment establishment;
  Day day = to_day({2020, 1, 1}, calendar);

  explicit TwoCells(const LifeCycleParameters& life_cycle) : establishment(land, life_cycle) {
    establishment.set_density(land.field(500));
  }

  Forcing weather(double temperature) const {
    return {{land.field(temperature), land.field(5), {}, {}}, {}};
  }

  void live_through(Date last, double temperature) {
    const Forcing forcing = weather(temperature);
    while (day <= to_day(last, calendar)) establishment.step(day++, calendar, forcing);
  }

  double eggs(std::size_t cell) const { return establishment.this_year().all_eggs[cell]; }
};

TEST(Establishment, IsWhatAColdStartLeavesAfterEachHemispheresSeasonYear) {
  for (const Species& species : known_species()) {
    for (const auto& [cell, first, last] :
         {std::tuple{0U, Date{2020, 7, 2}, Date{2021, 7, 1}}, {1U, {2020, 1, 1}, {2020, 12, 31}}}) {
      LifeCycleParameters generous = species.life_cycle;
      generous.seed_eggs = 1000;
      TwoCells cells(generous);
      const Day end = to_day(last, TwoCells::calendar);
      cells.live_through(to_date(end - 1, TwoCells::calendar), 20);
      EXPECT_TRUE(std::isnan(cells.eggs(cell)));
      cells.live_through(last, 20);

      Mosquitoes alone(cells.land, species.life_cycle, {}, false);
      alone.set_density(cells.land.field(500));
      for (Day day = to_day(first, TwoCells::calendar); day <= end; ++day) {
        alone.step(year_day(day, TwoCells::calendar), cells.weather(20));
      }
      const double diapausing = alone.state().diapausing_eggs[cell];
      EXPECT_EQ(diapausing > 1, species.life_cycle.diapauses);
      EXPECT_EQ(cells.establishment.this_year().diapausing_eggs[cell], diapausing);
      EXPECT_EQ(cells.eggs(cell), diapausing + alone.state().eggs[cell]);
    }
  }
}

TEST(Establishment, FollowsTheGeometricMeanOfTheLastTenYears) {
  TwoCells cells(known_species()[1].life_cycle);
  EXPECT_EQ(cells.establishment.established()[1], 1);
  cells.live_through({2020, 12, 31}, 25);
  const double good = cells.eggs(1);
  int year = 2021;
  double growth = good;
  // The arithmetic mean would stay above 1 throughout.
  for (; growth > 1; ++year) {
    EXPECT_EQ(cells.establishment.established()[1], 1);
    cells.live_through({year, 12, 31}, 14);
    growth *= cells.eggs(1);
  }
  EXPECT_GT(year, 2022);
  EXPECT_LT(year, 2030);
  EXPECT_EQ(cells.establishment.established()[1], 0);

  cells.live_through({year, 12, 31}, -10);
  cells.live_through({year + 9, 12, 31}, 25);
  EXPECT_EQ(cells.establishment.established()[1], 0);
  cells.live_through({year + 10, 12, 31}, 25);
  EXPECT_EQ(cells.establishment.established()[1], 1);
}

TEST(Establishment, GoesOnFromItsStateInTheMiddleOfASeasonYear) {
  TwoCells unbroken({});
  TwoCells resumed({});
  unbroken.live_through({2021, 3, 1}, 20);
  resumed.establishment.restore(unbroken.establishment.state());
  resumed.day = unbroken.day;
  for (TwoCells* cells : {&unbroken, &resumed}) cells->live_through({2021, 12, 31}, 22);
  EXPECT_EQ(resumed.establishment.this_year().all_eggs,
            unbroken.establishment.this_year().all_eggs);
  EXPECT_EQ(resumed.establishment.state().recent_years,
            unbroken.establishment.state().recent_years);
}

}  // namespace
}  // namespace aedescast::model
