#include <gmock/gmock.h>
#include <rapidcheck.h>

#include <cmath>
#include <random>

#include "model/mosquito/mosquitoes.h"
#include "model/mosquito/rates.h"
#include "model/species.h"

namespace aedescast::model {
namespace {

/// One cell of mosquitoes, fed a day at a time from 1 January.
struct Pond {
  Land land;
  Mosquitoes mosquitoes;
  Calendar calendar = Calendar::noleap;
  Day day = 0;
  ControlEffects control;

  Pond(double latitude, double people_per_km2, const LifeCycleParameters& parameters = {},
       const SuitabilityParameters& suitability = {})
      : land(plane_grid(1, 10, latitude, 0)), mosquitoes(land, parameters, suitability, true) {
    mosquitoes.set_density(land.field(people_per_km2));
  }

  void live(int days, double temperature, double rain, double daily_range = 0) {
    const Field minimum = land.field(temperature - daily_range / 2);
    const Forcing forcing{{land.field(temperature), land.field(rain), minimum,
                           land.field(temperature + daily_range / 2)},
                          minimum};
    for (; days > 0; --days) mosquitoes.step(year_day(day++, calendar), forcing, control);
  }

  double adults() const { return mosquitoes.state().adults[0]; }
  double diapausing() const { return mosquitoes.state().diapausing_eggs[0]; }
  double suitability() const { return mosquitoes.today().suitability[0]; }
};

TEST(LifeCycle, HasThePublishedRates) {
  const auto rates = thermal_rates_at(25, {});
  EXPECT_NEAR(rates.fecundity, 9.7632, 1e-4);
  EXPECT_NEAR(rates.egg_development, 1 / 7.1, 1e-12);
  EXPECT_NEAR(rates.juvenile_development, 0.093721, 1e-6);
  EXPECT_NEAR(rates.maturation, 0.258065, 1e-6);
  EXPECT_NEAR(rates.egg_mortality, 0.046329, 1e-6);
  EXPECT_NEAR(rates.juvenile_mortality, 0.023294, 1e-6);
  EXPECT_NEAR(rates.adult_mortality, 0.068645, 1e-6);
  EXPECT_EQ(thermal_rates_at(38.8, {}).fecundity, 0);
  LifeCycleParameters linear;
  linear.fecundity.exponent = 1;
  EXPECT_NEAR(thermal_rates_at(25, linear).fecundity, rates.fecundity / std::sqrt(13.8), 1e-12);
  EXPECT_NEAR(hatching_at(5, 500, {}), 0.716064, 1e-6);
  EXPECT_NEAR(equilibrium_adults_at(27.6, 1, 1, {}), 4.01009, 1e-5);
  EXPECT_NEAR(day_length_hours(45, declination_tangent({172, 1})), 15.42706, 1e-5);
}

TEST(Aegypti, HasItsRates) {
  const LifeCycleParameters aegypti = known_species()[1].life_cycle;
  const auto rates = thermal_rates_at(25, aegypti);
  EXPECT_NEAR(rates.fecundity, 7.004652, 1e-6);
  EXPECT_NEAR(rates.egg_development, 0.336588, 1e-6);
  EXPECT_NEAR(rates.juvenile_development, 0.100893, 1e-6);
  EXPECT_NEAR(rates.maturation, 0.228464, 1e-6);
  EXPECT_NEAR(rates.egg_mortality, 0.010052, 1e-6);
  EXPECT_NEAR(rates.juvenile_mortality, 0.038741, 1e-6);
  EXPECT_NEAR(rates.adult_mortality, 0.091020, 1e-6);
  EXPECT_EQ(thermal_rates_at(34.61, aegypti).fecundity, 0);
  EXPECT_NEAR(hatching_at(5, 500, aegypti.hatching), 0.671582, 1e-6);
  EXPECT_NEAR(equilibrium_adults_at(aegypti.best_temperature, 1, 1, aegypti), 2.49835, 1e-5);
}

TEST(Aegypti, GrowsFromOneEggAsAnIndependentSolutionDoes) {
  Pond pond(0, 500, known_species()[1].life_cycle);
  for (const auto& [days, expected] :
       {std::pair{60, std::array{7723.19, 0., 3184.81, 381.490, 407.917}},
        {305, {296060, 0, 25180.8, 3976.00, 9979.27}}}) {
    pond.live(days, 25, 5);
    for (std::size_t stage = 0; stage < expected.size(); ++stage) {
      EXPECT_NEAR((pond.mosquitoes.state().*life_stages()[stage].values)[0], expected[stage],
                  5e-6 * expected[stage]);
    }
  }
  EXPECT_NEAR(pond.suitability(), 0.30943, 1e-5);
}

TEST(Aegypti, IsSeededAgainWithOrdinaryEggs) {
  Pond pond(40, 500, known_species()[1].life_cycle);
  pond.live(365, -10, 5);
  EXPECT_EQ(pond.mosquitoes.state().eggs[0], 0);
  pond.live(1, 14, 5);
  EXPECT_NEAR(pond.mosquitoes.state().eggs[0], 1, 0.02);
  EXPECT_EQ(pond.diapausing(), 0);
}

TEST(LifeCycle, BriereVariantsAreZeroOutsideTheirLimits) {
  LifeCycleParameters parameters;
  parameters.egg_development.curve = Development::Curve::briere;
  EXPECT_NEAR(thermal_rates_at(25, parameters).egg_development,
              1.246068e-4 * 25 * 32.0024634748 * std::sqrt(9.1519214674), 1e-12);
  for (const double temperature : {-20.0, -3.0, 35.0}) {
    EXPECT_EQ(thermal_rates_at(temperature, parameters).egg_development, 0) << temperature;
  }
}

TEST(LifeCycle, SettlesOnTheAnalyticEquilibrium) {
  for (const double temperature : {20.0, 25.0, 30.0}) {
    Pond pond(0, 500);
    pond.live(3000, temperature, 5);
    const double capacity = 1e6 * (5e-3 + 500e-5);
    const double expected =
        equilibrium_adults_at(temperature, hatching_at(5, 500, {}), capacity, {});
    EXPECT_NEAR(pond.mosquitoes.today().capacity[0], capacity, 1e-6);
    EXPECT_NEAR(pond.adults(), expected, 1e-4 * expected) << temperature;
  }
}

TEST(LifeCycle, DiapauseFollowsTheSeasonsOfEachHemisphere) {
  const auto diapausing_after = [](double latitude, Hemisphere hemisphere, int days) {
    LifeCycleParameters parameters;
    parameters.hemisphere = hemisphere;
    Pond pond(latitude, 500, parameters);
    pond.live(365 + days, 24, 5);
    return pond.diapausing();
  };
  EXPECT_EQ(diapausing_after(40, Hemisphere::local, 200), 0);
  EXPECT_GT(diapausing_after(40, Hemisphere::local, 300), 1000);
  EXPECT_EQ(diapausing_after(-40, Hemisphere::local, 17), 0);
  EXPECT_GT(diapausing_after(-40, Hemisphere::local, 120), 1000);
  EXPECT_LE(diapausing_after(-40, Hemisphere::north, 120), 1);
}

TEST(LifeCycle, EachDayRuleFallsOnceInAYearOf360Days) {
  for (const double latitude : {30.0, -30.0}) {
    for (const int rule : {1, 200, 276}) {
      int count = 0;
      for (Day day = 0; day < 360; ++day) {
        count +=
            season_day(year_day(day, Calendar::day_360), latitude, Hemisphere::local).reaches(rule);
      }
      EXPECT_EQ(count, 1) << latitude << " " << rule;
    }
  }
}

TEST(LifeCycle, ANewSeasonForgetsTheWinterBeforeLast) {
  Pond pond(45, 500);
  pond.live(30, -15, 2);
  pond.live(300, 20, 5);
  pond.live(35, 4, 2);
  EXPECT_EQ(pond.mosquitoes.state().coldest[0], -15);
  pond.live(1, 6, 2);
  EXPECT_EQ(pond.mosquitoes.state().coldest[0], 4);
}

TEST(Suitability, IsOneInTheBestWeatherForBothFormsOfTheLifeCycle) {
  for (const auto kind :
       {SuitabilityParameters::Kind::equilibrium, SuitabilityParameters::Kind::life_cycle}) {
    Pond pond(0, 300, {}, {.kind = kind, .two_stage = {}});
    pond.live(1, 27.6, 8);
    EXPECT_NEAR(pond.suitability(), kind == SuitabilityParameters::Kind::equilibrium ? 1 : 0, 1e-4);
    pond.live(1000, 27.6, 8);
    EXPECT_NEAR(pond.suitability(), 1, 1e-4);
  }
}

TEST(Suitability, OfTheTwoStageModelFollowsTemperatureAlone) {
  Pond pond(0, 0, {}, {.kind = SuitabilityParameters::Kind::two_stage, .two_stage = {}});
  for (const auto& [temperature, expected, tolerance] : {std::array{20.0, 0.063, 5e-4},
                                                         {24, 0.44, 5e-3},
                                                         {28, 1, 1e-12},
                                                         {32, 0.10, 5e-3},
                                                         {36, 0, 0}}) {
    pond.live(1, temperature, 0);
    EXPECT_NEAR(pond.suitability(), expected, tolerance) << temperature;
  }
}

TEST(DailyCycle, WithNoRangeIsTheDailyMean) {
  LifeCycleParameters diurnal;
  diurnal.diurnal = true;
  Pond cycling(20, 500, diurnal);
  Pond steady(20, 500);
  cycling.live(150, 25, 5);
  steady.live(150, 25, 5);
  EXPECT_NEAR(cycling.adults(), steady.adults(), 1e-9 * steady.adults());
}

TEST(DailyCycle, FollowsHalfCosinesBetweenSunriseAndTwoOClock) {
  LifeCycleParameters diurnal;
  diurnal.diurnal = true;
  Pond pond(0, 500, diurnal);
  pond.live(200, 25, 5, 12);
  // On the equator the sun rises at six.
  double fecundity = 0;
  double coldest = 100;
  for (int step = 1; step <= 10; ++step) {
    const double hour = 2.4 * step + (step < 3 ? 24 : 0);
    const double phase = hour < 14 ? (hour - 6) / 8 : 1 + (hour - 14) / 16;
    const double temperature = 25 - 6 * std::cos(std::acos(-1.0) * phase);
    fecundity += thermal_rates_at(temperature, {}).fecundity / 10;
    coldest = std::min(coldest, temperature);
  }
  EXPECT_NEAR(pond.mosquitoes.today().eggs_laid[0] / pond.adults(), fecundity, 1e-9);
  EXPECT_NEAR(pond.mosquitoes.state().coldest[0], coldest, 1e-9);
}

/// The kernel saves work where a whole vector of cells is dormant, or shares a sunrise.
TEST(LifeCycle, ACellLivesAlikeBesideAnyNeighbours) {
  const Land land(Grid{{-50, 50, 3}, {0, 1, 11}, {}});
  const auto weather = [](const Land& cells, Day day) {
    Forcing forcing{{cells.field(), cells.field(4), cells.field(), cells.field()}, cells.field()};
    for (std::size_t cell = 0; cell < cells.size(); ++cell) {
      const double mean =
          3 * cells.longitude(cell) - 5 - cells.latitude(cell) / 4 * std::cos(day / 58.1);
      forcing.weather.temperature[cell] = mean;
      forcing.weather.minimum[cell] = forcing.next_minimum[cell] = mean - 5;
      forcing.weather.maximum[cell] = mean + 4;
    }
    return forcing;
  };
  for (const bool diurnal : {false, true}) {
    const auto after_a_year_and_a_half = [&](const Land& cells) {
      LifeCycleParameters parameters;
      parameters.diurnal = diurnal;
      Mosquitoes mosquitoes(cells, parameters, {}, true);
      for (Day day = 0; day < 550; ++day)
        mosquitoes.step(year_day(day, Calendar::noleap), weather(cells, day));
      return mosquitoes.state();
    };
    MosquitoState together = after_a_year_and_a_half(land);
    EXPECT_GT(together.adults[30], 1);
    for (std::uint32_t cell = 0; cell < land.size(); cell += 2) {
      MosquitoState alone = after_a_year_and_a_half(Land(land.grid(), {cell}));
      const std::vector<StateField> expected = state_fields(together);
      const std::vector<StateField> found = state_fields(alone);
      for (std::size_t i = 0; i < found.size(); ++i) {
        EXPECT_EQ(found[i].values->front(), (*expected[i].values)[cell])
            << found[i].name << " in " << cell;
      }
    }
  }
}

TEST(VectorControl, ScalesTheCapacityAndAddsToTheMortalities) {
  const auto treated = [](double capacity_factor, double larvicide, double adulticide) {
    auto pond = std::make_unique<Pond>(0, 500);
    pond->control = {pond->land.field(capacity_factor), pond->land.field(larvicide),
                     pond->land.field(adulticide)};
    pond->live(2000, 25, 5);
    return pond;
  };
  const auto untreated = treated(1, 0, 0);
  EXPECT_NEAR(treated(0.4, 0, 0)->adults() / untreated->adults(), 0.4, 1e-4);
  EXPECT_NEAR(treated(0.4, 0, 0)->suitability() / untreated->suitability(), 0.4, 1e-9);

  LifeCycleParameters poisoned;
  poisoned.juvenile_survival.best *= std::exp(-0.3);
  poisoned.adult_survival.best *= std::exp(-0.1);
  const double expected = equilibrium_adults_at(25, hatching_at(5, 500, {}), 1e4, poisoned);
  const auto sprayed = treated(1, 0.3, 0.1);
  EXPECT_NEAR(sprayed->adults(), expected, 1e-4 * expected);
  EXPECT_NEAR(sprayed->mosquitoes.today().adult_mortality[0], 0.168645, 1e-6);
}

TEST(VectorControl, LowersASaturatedSuitabilityInProportion) {
  using Kind = SuitabilityParameters::Kind;
  for (const Kind kind : {Kind::equilibrium, Kind::life_cycle, Kind::two_stage}) {
    const auto suitability = [&](double saturation, double capacity_factor, double larvicide) {
      Pond pond(0, 500, {}, {.kind = kind, .saturation = saturation, .two_stage = {}});
      pond.control = {pond.land.field(capacity_factor), pond.land.field(larvicide),
                      pond.land.field()};
      pond.live(1000, 25, 5);
      return pond.suitability();
    };
    const double plain = suitability(1, 1, 0);
    EXPECT_NEAR(suitability(0.9, 1, 0), plain / 0.9, 1e-12);
    EXPECT_NEAR(suitability(0.1, 1, 0), 1, 1e-12);
    EXPECT_NEAR(suitability(0.1, 0.5, 0.2), suitability(1, 0.5, 0.2) / plain, 1e-4);
  }
}

TEST(LifeCycle, StaysFiniteAndNonNegativeInAnyWeather) {
  EXPECT_TRUE(rc::check([](unsigned seed, bool diurnal, bool aegypti) {
    std::mt19937 random(seed);
    const auto between = [&](double low, double high) {
      return std::uniform_real_distribution(low, high)(random);
    };
    const auto often_extreme = [&](double high) {
      return random() % 3 == 0 ? 0 : high * std::pow(between(0, 1), 6);
    };
    LifeCycleParameters parameters = known_species()[aegypti ? 1 : 0].life_cycle;
    parameters.diurnal = diurnal;
    Pond pond(between(-90, 90), often_extreme(1e5), parameters,
              {.kind = static_cast<SuitabilityParameters::Kind>(random() % 3),
               .saturation = between(0.01, 1),
               .two_stage = {}});
    pond.live(60, 27, 8);
    if (random() % 2 == 0) {
      pond.control = {pond.land.field(often_extreme(1)), pond.land.field(often_extreme(10)),
                      pond.land.field(often_extreme(10))};
    }
    for (int spell = 0; spell < 30; ++spell) {
      pond.live(1 + static_cast<int>(random() % 8), between(-70, 60), often_extreme(1000),
                between(0, 20));
      const MosquitoState& state = pond.mosquitoes.state();
      for (const Field* field :
           {&state.eggs, &state.diapausing_eggs, &state.juveniles, &state.immatures, &state.adults,
            &pond.mosquitoes.today().eggs_laid}) {
        RC_ASSERT((*field)[0] == 0 || (std::isnormal((*field)[0]) && (*field)[0] > 0));
        RC_ASSERT((*field)[0] < 1e10);
      }
      RC_ASSERT(pond.suitability() >= 0 && pond.suitability() <= 1);
    }
  }));
}

}  // namespace
}  // namespace aedescast::model
