#include <gmock/gmock.h>

#include <cmath>
#include <numbers>
#include <random>

#include "aedescast/core/error.h"
#include "core/sums.h"
#include "model/dengue/diffusion.h"
#include "model/dengue/dispersal.h"

namespace aedescast::model {
namespace {

Land with_random_sea(const Grid& grid) {
  std::mt19937 random(1);
  std::vector<std::uint32_t> cells;
  for (std::uint32_t cell = 0; cell < grid.size(); ++cell) {
    if (random() % 4 != 0) cells.push_back(cell);
  }
  return {grid, cells};
}

/// From one person to a million, with a fifth of the cells and the first row empty.
Field uneven_people(const Land& land) {
  std::mt19937 random(2);
  Field people = land.field();
  for (std::size_t cell = land.row_start(1); cell < land.size(); ++cell) {
    if (random() % 5 != 0)
      people[cell] = std::pow(10, std::uniform_real_distribution(0., 6.)(random));
  }
  return people;
}

Field dispersed_by_direct_sum(const Land& land, const Field& people, const Field& before,
                              double share, double scale_km) {
  double mean_latitude = 0;
  for (std::size_t cell = 0; cell < land.size(); ++cell) {
    mean_latitude += people[cell] * std::abs(land.latitude(cell)) / total(people);
  }
  const auto attraction = [&](std::size_t from, std::size_t to) {
    double east = land.longitude(to) - land.longitude(from);
    if (land.grid().circles_globe()) east = std::remainder(east, 360);
    const double km =
        earth_radius_km * radians(std::hypot(land.latitude(to) - land.latitude(from),
                                             east * std::cos(radians(mean_latitude))));
    return people[to] * std::pow(1 + km * km / (scale_km * scale_km), -1.5);
  };
  Field after = before;
  for (std::size_t from = 0; from < land.size(); ++from) {
    if (people[from] == 0) continue;
    double all = 0;
    for (std::size_t to = 0; to < land.size(); ++to) all += attraction(from, to);
    after[from] -= share * before[from];
    for (std::size_t to = 0; to < land.size(); ++to) {
      after[to] += share * before[from] * attraction(from, to) / all;
    }
  }
  return after;
}

TEST(Diffusion, SpreadsAPointAsTheGaussianDoes) {
  const Land land(plane_grid(61, 1, 0, 0));
  Field amount = land.field();
  amount[30 * 61 + 30] = 1;
  const double spread_km2 = 20;
  Diffusion(land, land.area_km2()).apply(std::array{&amount}, spread_km2);

  const double peak = 1 / (4 * std::numbers::pi * spread_km2);
  double variance = 0;
  for (std::size_t cell = 0; cell < land.size(); ++cell) {
    const double km = std::hypot(static_cast<double>(land.row(cell)) - 30,
                                 static_cast<double>(land.column(cell)) - 30);
    EXPECT_NEAR(amount[cell], peak * std::exp(-km * km / (4 * spread_km2)), 0.01 * peak);
    variance += km * km * amount[cell];
  }
  EXPECT_NEAR(variance, 4 * spread_km2, 1e-3);
}

TEST(Diffusion, ConservesAndEvensOutTheShareOfPeople) {
  const Land land = with_random_sea({{40, 0.5, 12}, {0, 0.5, 14}, std::nullopt});
  const Field people = uneven_people(land);
  Field everyone = people;
  Field infected = land.field();
  for (std::size_t cell = 0; cell < land.size(); cell += 7) infected[cell] = people[cell];
  const double infected_before = total(infected);
  Diffusion(land, people).apply(std::array{&everyone, &infected}, 5000);

  EXPECT_NEAR(total(infected), infected_before, 1e-12 * infected_before);
  int reached = 0;
  for (std::size_t cell = 0; cell < land.size(); ++cell) {
    EXPECT_NEAR(everyone[cell], people[cell], 1e-10 * people[cell]);
    EXPECT_GE(infected[cell], 0);
    EXPECT_LE(infected[cell], people[cell] * (1 + 1e-12));
    reached += cell % 7 != 0 && infected[cell] > 0;
  }
  EXPECT_GT(reached, 40);
}

TEST(Diffusion, WrapsOnlyWhereTheGridCirclesTheGlobe) {
  for (const std::size_t columns : {36U, 35U}) {
    const Land land(Grid{{0, 10, 1}, {-175, 10, columns}, std::nullopt});
    Field amount = land.field();
    amount[0] = 1;
    Diffusion(land, land.area_km2()).apply(std::array{&amount}, 1e4);
    EXPECT_GT(amount[1], 0);
    EXPECT_NEAR(amount[columns - 1], columns == 36 ? amount[1] : 0, 1e-15);
  }
}

TEST(Diffusion, RefusesASpreadThatWouldNeverFinish) {
  const Land land(plane_grid(3, 0.01, 0, 0));
  Field amount = land.field(1);
  EXPECT_THROW(Diffusion(land, land.area_km2()).apply(std::array{&amount}, 1e4), ConfigError);
}

TEST(Dispersal, EqualsTheDirectSum) {
  const std::array<std::pair<Grid, double>, 3> cases{{{{{8, 0.1, 13}, {75, 0.1, 17}, {}}, 50},
                                                      {{{-45, 15, 7}, {-174, 12, 30}, {}}, 900},
                                                      {{{10, 1, 2}, {5, 1, 9}, {}}, 2}}};
  for (const auto& [grid, scale_km] : cases) {
    const Land land = with_random_sea(grid);
    const Field people = uneven_people(land);
    Field exposed = land.field(0.5);
    Field infectious = people;
    const Field expected_exposed = dispersed_by_direct_sum(land, people, exposed, 0.3, scale_km);
    const Field expected_infectious =
        dispersed_by_direct_sum(land, people, infectious, 0.3, scale_km);
    Dispersal(land, people, people, {.dispersal_scale = scale_km}).apply(exposed, infectious, 0.3);
    for (std::size_t cell = 0; cell < land.size(); ++cell) {
      EXPECT_NEAR(exposed[cell], expected_exposed[cell], 1e-8 * expected_exposed[cell]);
      EXPECT_NEAR(infectious[cell], expected_infectious[cell], 1e-8 * expected_infectious[cell]);
    }
  }
}

}  // namespace
}  // namespace aedescast::model
