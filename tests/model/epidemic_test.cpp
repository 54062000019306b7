#include "model/dengue/epidemic.h"

#include <gmock/gmock.h>
#include <rapidcheck.h>

#include <cmath>
#include <random>

#include "aedescast/core/error.h"
#include "core/sums.h"
#include "model/mosquito/rates.h"
#include "model/species.h"
#include "support/files.h"

namespace aedescast::model {
namespace {

/// A region with a lake, an empty cell and an all but empty one, under uniform weather.
struct Province {
  Land land{{{10, 0.1, 3}, {70, 0.1, 4}, std::nullopt}, {0, 1, 2, 3, 4, 6, 7, 8, 9, 10, 11}};
  Field people{1e6, 2e4, 0, 5e5, 1e-3, 3e3, 8e4, 1e5, 40, 2e6, 7e3, 0, 0, 0, 0, 0};
  Epidemic epidemic;

  explicit Province(const DengueParameters& dengue, const Vaccination& vaccination = {},
                    const Mobility& mobility = {})
      : epidemic(land, dengue, vaccination, mobility) {
    epidemic.set_population(people);
    epidemic.state() = naive_state(people);
  }

  /// The same for each vector in the state.
  void set_conditions(double temperature, const Field& suitability, double mortality) {
    const Field mortalities = land.field(mortality);
    const std::vector vectors(
        epidemic.state().vectors.size(),
        VectorConditions{epidemic.parameters().traits, suitability, mortalities});
    epidemic.set_conditions(land.field(temperature), vectors);
  }

  Doses live(int days, double temperature, double suitability, double doses = 0) {
    const double mortality = thermal_rates_at(temperature, {}).adult_mortality;
    Doses last;
    for (; days > 0; --days) {
      set_conditions(temperature, land.field(suitability), mortality);
      last = epidemic.step(doses);
    }
    return last;
  }

  double counted() {
    double sum = 0;
    for (const auto& compartment : human_compartments)
      sum += total(epidemic.state().*compartment.values);
    return sum;
  }
};

DengueParameters without_imports(DengueParameters::Traits traits = {}) {
  DengueParameters parameters;
  parameters.traits = traits;
  parameters.imports_per_person_year = 0;
  return parameters;
}

TEST(Epidemic, HasThePublishedR0AndNoneWhereNobodyLives) {
  Province province({});
  province.live(1, 27, 1);
  EXPECT_NEAR(std::pow(province.epidemic.today().r0[0], 2), 5.83005, 1e-5);
  EXPECT_EQ(province.epidemic.today().r0[2], 0);
}

TEST(Epidemic, GrowsJustAboveAnR0OfOneAndDiesJustBelow) {
  using enum DengueParameters::Traits;
  for (const auto traits : {albopictus, aegypti, exponential}) {
    for (const double r0 : {0.99, 1.01}) {
      Province province(without_imports(traits));
      province.live(1, 27, 1);
      const double suitability = std::pow(r0 / province.epidemic.today().r0[0], 2);
      introduce(province.epidemic.state(), 0, 1);
      province.live(300, 27, suitability);
      const double earlier = total(province.epidemic.state().infectious);
      province.live(300, 27, suitability);
      const double growth = total(province.epidemic.state().infectious) / earlier;
      EXPECT_GT(r0 > 1 ? growth : 1 / growth, 1.1) << static_cast<int>(traits) << " at " << r0;
    }
  }
}

TEST(Epidemic, MassActionMultipliesTheForceByMosquitoesPerPerson) {
  const auto first_infections = [](DengueParameters::Coupling coupling) {
    DengueParameters parameters = without_imports();
    parameters.coupling = coupling;
    Province province(parameters);
    province.epidemic.state().vectors[0].infectious[0] = 1;
    province.live(1, 27, 0.8);
    return province.epidemic.today().infections[0];
  };
  EXPECT_NEAR(first_infections(DengueParameters::Coupling::mass_action) /
                  first_infections(DengueParameters::Coupling::ross_macdonald),
              1.6, 1e-3);
}

TEST(Epidemic, TheForcesOfInfectionOfTwoVectorsAddUp) {
  // Each vector has its own traits and suitability.
  const auto after_a_month =
      [](const std::vector<std::pair<DengueParameters::Traits, double>>& species) {
        Province province(without_imports());
        province.epidemic.state() = naive_state(province.people, species.size());
        introduce(province.epidemic.state(), 0, 1000);
        const Field mortality = province.land.field(0.07);
        std::vector<Field> suitability(species.size());
        std::vector<VectorConditions> vectors;
        for (std::size_t k = 0; k < species.size(); ++k) {
          suitability[k] = province.land.field(species[k].second);
          vectors.push_back({species[k].first, suitability[k], mortality});
        }
        province.epidemic.set_conditions(province.land.field(27), vectors);
        for (int day = 0; day < 30; ++day) province.epidemic.step();
        return std::pair(province.epidemic.today().infections[0],
                         std::pow(province.epidemic.today().r0[0], 2));
      };
  using enum DengueParameters::Traits;
  const auto [whole, whole_r0_squared] = after_a_month({{albopictus, 1}});
  EXPECT_GT(whole, 1);
  EXPECT_NEAR(after_a_month({{albopictus, 0.25}, {albopictus, 0.75}}).first, whole, 1e-9 * whole);
  EXPECT_NEAR(after_a_month({{aegypti, 0}, {albopictus, 1}}).first, whole, 1e-9 * whole);

  const auto [both, both_r0_squared] = after_a_month({{albopictus, 1}, {aegypti, 0.5}});
  EXPECT_GT(both, whole);
  EXPECT_NEAR(both_r0_squared, whole_r0_squared + after_a_month({{aegypti, 0.5}}).second, 1e-9);
}

TEST(Epidemic, HasTheR0OfEachSpeciesWithItsBitesAndPresence) {
  DengueParameters parameters;
  parameters.mosquitoes_per_person = 1.5;
  Province province(parameters);
  const Species albopictus = known_species()[0];
  const Species aegypti = known_species()[1];
  const Field best = province.land.field(1);
  const Field slow =
      province.land.field(thermal_rates_at(27, albopictus.life_cycle).adult_mortality);
  const Field fast = province.land.field(thermal_rates_at(27, aegypti.life_cycle).adult_mortality);
  Field presence = best;
  presence[1] = 0;
  const auto r0_squared = [&](std::size_t cell) {
    province.epidemic.set_conditions(
        province.land.field(27),
        std::array{VectorConditions{albopictus.traits, best, slow, 0.5, &presence},
                   VectorConditions{aegypti.traits, best, fast}});
    return std::pow(province.epidemic.today().r0[cell], 2);
  };
  EXPECT_NEAR(r0_squared(0), 2.58771, 1e-5);
  province.epidemic.set_mosquitoes_per_person(province.land.field(2));
  EXPECT_NEAR(r0_squared(1), 1.99276, 1e-5);
}

TEST(Epidemic, StaysNearItsEndemicStart) {
  Province province(without_imports());
  province.live(1, 27, 1);
  const double r0_squared = std::pow(province.epidemic.today().r0[0], 2);
  province.epidemic.state() = endemic_state(province.people, province.land.field(r0_squared), {});
  const DengueState start = province.epidemic.state();
  EXPECT_NEAR(province.counted(), total(province.people), 1e-6);
  province.live(20 * 365, 27, 1);
  const DengueState& end = province.epidemic.state();
  EXPECT_NEAR(end.infectious[0], start.infectious[0], 0.02 * start.infectious[0]);
  EXPECT_NEAR(end.never_infected[0], start.never_infected[0], 0.02 * start.never_infected[0]);
}

TEST(Epidemic, ConservesPeopleAmongCoastsAndEmptyCells) {
  for (const auto weighting : {Mobility::Weighting::population, Mobility::Weighting::area}) {
    Province province({}, {}, {.weighting = weighting, .diffusion = 80, .migration = 5});
    introduce(province.epidemic.state(), 0, 1000);
    province.live(300, 28, 1, 500);
    const DengueState& state = province.epidemic.state();
    EXPECT_NEAR(province.counted(), total(province.people), 1e-6);
    EXPECT_GT(state.recovered[10], 0.5 * state.people[10]);
    if (weighting == Mobility::Weighting::area) {
      EXPECT_GT(state.people[2], 1e4);
    } else {
      EXPECT_EQ(state.people, province.people);
      EXPECT_EQ(state.ever_infected(2), 0);
    }
  }
}

TEST(Epidemic, RefusesAStepThatIsTooLongForItsRates) {
  DengueParameters parameters;
  parameters.mosquitoes_per_person = 500;
  Province province(parameters);
  introduce(province.epidemic.state(), 0, 1000);
  EXPECT_THAT(test::error_from<NumericalError>([&] { province.live(200, 28, 1); }),
              testing::HasSubstr("dengue.step_days"));
}

TEST(Epidemic, RescalesToNewPeople) {
  Province province({});
  introduce(province.epidemic.state(), 0, 1000);
  Field grown = province.people;
  grown[0] *= 2;
  grown[1] = 0;
  grown[2] = 50;
  rescale(province.epidemic.state(), grown);
  EXPECT_DOUBLE_EQ(province.epidemic.state().infectious[0], 2000);
  EXPECT_EQ(province.epidemic.state().never_infected[2], 50);
  EXPECT_NEAR(province.counted(), total(grown), 1e-6);
}

TEST(Vaccination, NeverPassesTheBudgetOrTheCap) {
  using enum Vaccination::Strategy;
  for (const auto strategy : {uniform, high_density, climate_adaptive}) {
    for (const double budget : {100.0, 1e6}) {
      Province province(without_imports(), {.strategy = strategy});
      const Doses doses = province.live(1, 27, 1, budget);
      const DengueState& state = province.epidemic.state();
      EXPECT_DOUBLE_EQ(doses.used + doses.unused, budget);
      EXPECT_EQ(doses.unused > 0, budget > 100);
      EXPECT_LE(total(state.vaccinated_never_infected), doses.used);
      EXPECT_GT(total(state.vaccinated_never_infected), 0.99 * doses.used);
      EXPECT_THAT(province.epidemic.today().vaccination_rate, testing::Each(testing::Le(0.01)));
    }
  }
}

TEST(Vaccination, FollowsItsStrategy) {
  const auto rates = [](Vaccination::Strategy strategy, double suitability_of_first) {
    Province province({}, {.strategy = strategy});
    Field suitability = province.land.field(0.01);
    suitability[0] = suitability_of_first;
    province.set_conditions(27, suitability, 0.07);
    province.epidemic.step(100);
    return province.epidemic.today().vaccination_rate;
  };
  using enum Vaccination::Strategy;
  EXPECT_EQ(rates(uniform, 1)[0], rates(uniform, 1)[1]);
  EXPECT_NEAR(rates(high_density, 1)[0] / rates(high_density, 1)[1], 50, 1e-9);
  EXPECT_NEAR(rates(climate_adaptive, 1)[0], 100 / 1e6, 1e-15);
  EXPECT_EQ(rates(climate_adaptive, 1)[1], 0);
  EXPECT_EQ(rates(climate_adaptive, 0.01), rates(uniform, 0.01));
}

TEST(Epidemic, StaysFiniteAndNonNegativeInAnyWeather) {
  EXPECT_TRUE(rc::check([](unsigned seed) {
    std::mt19937 random(seed);
    DengueParameters parameters;
    parameters.traits = static_cast<DengueParameters::Traits>(random() % 3);
    Province province(parameters, {.strategy = static_cast<Vaccination::Strategy>(random() % 3)},
                      {.weighting = static_cast<Mobility::Weighting>(random() % 2)});
    province.epidemic.state() = naive_state(province.people, 1 + random() % 2);
    introduce(province.epidemic.state(), random() % 11, 1e5);
    for (int spell = 0; spell < 15; ++spell) {
      province.live(3, std::uniform_real_distribution(-70., 60.)(random),
                    std::uniform_real_distribution()(random),
                    static_cast<double>(random() % 10000));
      DengueState& state = province.epidemic.state();
      const auto valid = [](const Field& field) {
        return std::all_of(field.begin(), field.end(), [](double x) { return x >= 0 && x < 1e8; });
      };
      for (const auto& compartment : human_compartments)
        RC_ASSERT(valid(state.*compartment.values));
      for (const VectorInfection& vector : state.vectors)
        RC_ASSERT(valid(vector.incubating) && valid(vector.infectious));
      RC_ASSERT(valid(province.epidemic.today().r0) && valid(province.epidemic.today().infections));
    }
  }));
}

}  // namespace
}  // namespace aedescast::model
