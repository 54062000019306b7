#include <gmock/gmock.h>

#include <cmath>
#include <random>

#include "model/patches/climate_mean.h"
#include "model/patches/movement.h"
#include "model/patches/solution.h"

namespace aedescast::model {
namespace {

constexpr double until_settled_days = 3000;

PatchSystem unconnected(const std::vector<Patch>& patches, PatchForm form) {
  return {patches, MovementMatrix(patches.size()), MovementMatrix::identity(patches.size()), form};
}

/// Everyone stays with the chance `at_home`, and else goes to each other patch alike.
MovementMatrix even_shares(std::size_t size, double at_home) {
  MovementMatrix shares(size);
  for (std::size_t to = 0; to < size; ++to) {
    for (std::size_t from = 0; from < size; ++from) {
      shares(to, from) = to == from ? at_home : (1 - at_home) / static_cast<double>(size - 1);
    }
  }
  return shares;
}

/// Four patches that differ in everything, with lopsided movement.
PatchSystem random_system(unsigned seed, PatchForm form) {
  std::mt19937 engine(seed);
  const auto around = [&](double value) {
    return value * (0.5 + static_cast<double>(engine()) / 0x1p32);
  };
  PatchSystem system = unconnected(std::vector<Patch>(4), form);
  for (std::size_t from = 0; from < 4; ++from) {
    system.patches[from] = {around(1000), around(4),  around(0.3), around(0.6), around(0.1),
                            around(0.05), around(10), around(0.2), around(0.5), around(0.5)};
    const double away = around(0.2);
    const double onward = around(0.5);
    system.time_spent(from, from) = 1 - away;
    system.time_spent((from + 1) % 4, from) = away;
    system.mosquito_movement((from + 1) % 4, from) = onward;
    system.mosquito_movement((from + 2) % 4, from) = 1 - onward;
  }
  return system;
}

void expect_same_state(const PatchState& state, const PatchState& expected) {
  EXPECT_NEAR(state.prevalence, expected.prevalence, 1e-7);
  EXPECT_NEAR(state.infectious_mosquitoes, expected.infectious_mosquitoes, 1e-7);
  EXPECT_NEAR(state.eir, expected.eir, 1e-7);
}

void expect_forms_to_agree(PatchSystem system) {
  ASSERT_TRUE(is_balanced(system));
  const PatchSolution counts = solve_patches(system, 200, 20);
  system.form = PatchForm::proportions;
  const PatchSolution proportions = solve_patches(system, 200, 20);
  EXPECT_GT(counts.r0, 1);
  EXPECT_NEAR(counts.r0, proportions.r0, 1e-10);
  for (std::size_t patch = 0; patch < system.patches.size(); ++patch) {
    expect_same_state(counts.steady_state[patch], proportions.steady_state[patch]);
    for (std::size_t day = 0; day < counts.days.size(); ++day) {
      expect_same_state(counts.course[day][patch], proportions.course[day][patch]);
    }
  }
}

class PatchesInEitherForm : public testing::TestWithParam<PatchForm> {};

TEST_P(PatchesInEitherForm, OnePatchHasTheClosedForm) {
  const Patch patch{.mosquitoes_per_person = 5};
  const double r0 = 5 * 0.27 * 0.27 * 0.5 * 0.5 * std::exp(-0.1 * 10) / (0.1 * 0.2);
  const double prevalence = (r0 - 1) / (r0 + 0.27 * 0.5 / 0.1);
  const PatchSolution solution =
      solve_patches(unconnected({patch}, GetParam()), until_settled_days, 100);
  EXPECT_NEAR(patch.r0_alone(), r0, 1e-12);
  EXPECT_NEAR(solution.r0, r0, 1e-12);
  const PatchState steady = solution.steady_state[0];
  EXPECT_NEAR(steady.prevalence, prevalence, 1e-12);
  EXPECT_NEAR(0.5 * steady.eir * (1 - prevalence), 0.2 * prevalence, 1e-12);
  EXPECT_NEAR(steady.eir, 5 * 0.27 * steady.infectious_mosquitoes, 1e-12);
  EXPECT_EQ(steady.imported_share, 0);
  expect_same_state(solution.course.back()[0], steady);
}

TEST_P(PatchesInEitherForm, WithoutMovementTheyAreIndependent) {
  const std::vector<Patch> patches{
      {.people = 50, .mosquitoes_per_person = 9, .incubation_days = 14},
      {.mosquitoes_per_person = 1},
      {.people = 1e6, .mosquitoes_per_person = 6, .recovery_rate = 0.1}};
  const PatchSolution together = solve_patches(unconnected(patches, GetParam()), 60, 60);
  for (std::size_t i = 0; i < patches.size(); ++i) {
    const PatchSolution alone = solve_patches(unconnected({patches[i]}, GetParam()), 60, 60);
    expect_same_state(together.course.back()[i], alone.course.back()[0]);
    expect_same_state(together.steady_state[i], alone.steady_state[0]);
  }
  EXPECT_NEAR(together.r0, patches[2].r0_alone(), 1e-12);
  EXPECT_EQ(together.steady_state[1].prevalence, 0);
  EXPECT_TRUE(std::isnan(together.steady_state[1].imported_share));
}

TEST_P(PatchesInEitherForm, IdenticalPatchesStayIdentical) {
  const Patch patch{.mosquitoes_per_person = 5, .emigration = 0.2};
  const PatchSolution solution = solve_patches(
      {std::vector(5, patch), even_shares(5, 0), even_shares(5, 0.7), GetParam()}, 100, 100);
  const PatchSolution alone =
      solve_patches(unconnected({{.mosquitoes_per_person = 5}}, GetParam()), 100, 100);
  EXPECT_NEAR(solution.r0, patch.r0_alone(), 1e-12);
  for (const PatchState& state : solution.course.back()) {
    expect_same_state(state, alone.course.back()[0]);
    EXPECT_NEAR(state.imported_share, 0.3, 1e-12);
  }
}

TEST_P(PatchesInEitherForm, InfectionPersistsJustWhereR0IsAboveOne) {
  for (unsigned seed = 1; seed <= 5; ++seed) {
    for (const double r0 : {0.95, 1.05}) {
      PatchSystem system = random_system(seed, GetParam());
      const double scale = r0 / solve_patches(system, 1, 1).r0;
      for (Patch& patch : system.patches) patch.mosquitoes_per_person *= scale;
      const PatchSolution solution = solve_patches(system, 10'000, 10'000);
      ASSERT_NEAR(solution.r0, r0, 1e-10);
      for (std::size_t patch = 0; patch < 4; ++patch) {
        EXPECT_EQ(solution.course.back()[patch].prevalence > 1e-5, r0 > 1);
        expect_same_state(solution.course.back()[patch], solution.steady_state[patch]);
      }
    }
  }
}

TEST_P(PatchesInEitherForm, FindsTheSteadyStateNextToTheThreshold) {
  for (const double excess : {1e-3, 1e-6, 1e-9}) {
    Patch patch;
    patch.mosquitoes_per_person *= (1 + excess) / patch.r0_alone();
    const PatchSolution solution = solve_patches(unconnected({patch}, GetParam()), 1, 1);
    EXPECT_NEAR(solution.steady_state[0].prevalence, excess / (1 + excess + 1.35), 1e-12);
  }
}

TEST_P(PatchesInEitherForm, APatchWithoutMosquitoesOnlyImports) {
  PatchSystem system =
      unconnected({{.mosquitoes_per_person = 20}, {.mosquitoes_per_person = 0}}, GetParam());
  system.time_spent = even_shares(2, 0.9);
  const auto steady = solve_patches(system, 1, 1).steady_state;
  EXPECT_EQ(steady[0].imported_share, 0);
  EXPECT_EQ(steady[1].imported_share, 1);
  EXPECT_NEAR(steady[1].eir, steady[0].eir / 9, 1e-12);
}

INSTANTIATE_TEST_SUITE_P(Form, PatchesInEitherForm,
                         testing::Values(PatchForm::counts, PatchForm::proportions),
                         [](const auto& form) {
                           return form.param == PatchForm::counts ? "Counts" : "Proportions";
                         });

TEST(Patches, FormsAgreeWherePeopleTravelBetweenUnlikePatchesOfEqualSize) {
  expect_forms_to_agree({{{.feeding_rate = 0.7, .initial_prevalence = 0.2},
                          {.mosquito_mortality = 0.06, .initial_prevalence = 0},
                          {.recovery_rate = 0.1}},
                         MovementMatrix(3),
                         even_shares(3, 0.8)});
}

TEST(Patches, FormsAgreeWhereMosquitoesMoveBetweenLikePatches) {
  const Patch patch{.mosquitoes_per_person = 5, .emigration = 0.1};
  expect_forms_to_agree({std::vector(3, patch), even_shares(3, 0), even_shares(3, 0.8)});
}

TEST(Patches, R0IsRightWhereMosquitoesDriftOneWay) {
  constexpr std::size_t count = 40;
  const Patch upstream{.mosquitoes_per_person = 5, .emigration = 0.1};
  PatchSystem river = unconnected(std::vector(count, upstream), PatchForm::counts);
  for (std::size_t from = 0; from + 1 < count; ++from) river.mosquito_movement(from + 1, from) = 1;
  river.patches.front().mosquitoes_per_person = 10;  // since none arrive there
  river.patches.back() = {.feeding_rate = 0};
  // Nothing comes back, so leaving is as good as dying.
  const Patch equivalent{.mosquitoes_per_person = 5, .mosquito_mortality = 0.2};
  EXPECT_NEAR(solve_patches(river, 1, 1).r0, equivalent.r0_alone(), 1e-10);
}

TEST(Patches, TellsWhatUpsetsTheBalance) {
  PatchSystem system = unconnected({{}, {}}, PatchForm::proportions);
  system.mosquito_movement = even_shares(2, 0);
  EXPECT_TRUE(is_balanced(system));
  for (double Patch::*field : {&Patch::people, &Patch::mosquitoes_per_person, &Patch::emigration}) {
    PatchSystem changed = system;
    changed.patches[0].*field += 1;
    EXPECT_FALSE(is_balanced(changed));
  }
  system.time_spent(0, 0) = system.time_spent(1, 0) = 0.5;
  EXPECT_FALSE(is_balanced(system));
}

TEST(Patches, GravitySendsTimeToTheLargeAndNear) {
  const std::vector<Patch> patches{{.people = 10}, {.people = 100}, {.people = 1200}};
  const auto distance = [](std::size_t a, std::size_t b) {
    return 10 * std::abs(double(a) - double(b));
  };
  const MovementMatrix time = gravity_time_spent(patches, distance, {.time_away = 0.2});
  EXPECT_DOUBLE_EQ(time(0, 0), 0.8);
  EXPECT_DOUBLE_EQ(time(1, 0), 0.05);
  EXPECT_DOUBLE_EQ(time(2, 0), 0.15);
  EXPECT_EQ(gravity_time_spent(std::vector<Patch>(1), distance, {})(0, 0), 1);
}

TEST(Patches, MosquitoesGoToNeighboursAlike) {
  const MovementMatrix exchange = exchange_with_neighbours({{1, 2}, {0}, {0}, {}});
  EXPECT_EQ(exchange(2, 0), 0.5);
  EXPECT_EQ(exchange(0, 2), 1);
  EXPECT_EQ(exchange.column_sum(3), 0);
}

TEST(Patches, TheClimateMeanKeepsTheMeanR0) {
  ClimateMean mean;
  mean.add(3, 2, 0.1, {0.3, 0.6, 0.7, 0.2}, true);
  mean.add(1, 0.5, 0.4, {0.1, 0.2, 0.3, 0.1}, true);
  Patch patch;
  mean.apply_to(patch);
  const double warm = 2 * 0.09 * 0.6 * 0.7 * (0.2 / 0.3) / (0.1 * 0.2);
  const double cool = 0.5 * 0.01 * 0.2 * 0.3 * (0.1 / 0.5) / (0.4 * 0.2);
  EXPECT_NEAR(patch.r0_alone(), (3 * warm + cool) / 4, 1e-12);
  EXPECT_DOUBLE_EQ(patch.mosquitoes_per_person, 6.5 / 4);

  ClimateMean frozen;
  frozen.add(1, 0, 2, {0, 0, 0, 0}, true);
  frozen.apply_to(patch);
  EXPECT_EQ(patch.r0_alone(), 0);
}

}  // namespace
}  // namespace aedescast::model
