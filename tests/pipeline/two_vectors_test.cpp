#include <cmath>

#include "aedescast/core/error.h"
#include "small_world.h"
#include "support/files.h"
#include "support/weather_files.h"

namespace aedescast::pipeline {
namespace {

using testing::HasSubstr;

/// Four rows of four cells of 0.25°, from 10°N 100°E.
class TwoVectors : public testing::Test {
 protected:
  static std::string with(const std::string& more_toml) {
    return R"(
      run = {preset = "two-vectors", spin_up_years = 2}
      synthetic.region = [100, 10, 101, 11]
      synthetic.resolution = 0.25
    )" + more_toml;
  }

  /// A raster of cells of 0.125° over the western three columns, quoted for TOML.
  std::string raster(const std::function<double(double longitude)>& value) {
    test::GriddedFile file;
    file.latitudes = test::spaced(10.9375, -0.125, 8);
    file.longitudes = test::spaced(100.0625, 0.125, 6);
    file.times = {0};
    file.variables = {
        {"map", [&](double, double, double longitude) { return value(longitude); }, {}}};
    return "'" + file.write_raster(scratch / (std::to_string(++rasters) + ".tif")) + "'\n";
  }

  static constexpr Date summer{2021, 8, 1};
  test::Scratch scratch;
  int rasters = 0;
};

TEST_F(TwoVectors, AStageIsTheSumOfTheSpeciesAndSuitabilityTheirMean) {
  SmallWorld world(with("mosquito.reference_area_ha = 10"));
  const auto in_cell = [&](const char* output) { return world.field_on(summer, output)[5]; };
  EXPECT_GT(in_cell("adults_aegypti"), 1000);
  EXPECT_DOUBLE_EQ(in_cell("adults"), in_cell("adults_aegypti") + in_cell("adults_albopictus"));
  EXPECT_DOUBLE_EQ(in_cell("adults_aegypti"),
                   10 * world.simulation.engine().species()[1].state().adults[5]);
  EXPECT_DOUBLE_EQ(2 * in_cell("suitability"),
                   in_cell("suitability_aegypti") + in_cell("suitability_albopictus"));
}

TEST_F(TwoVectors, WithOneSwitchedOffTheRunIsThatOfTheOtherAlone) {
  for (const auto& [off, other] :
       {std::pair<std::string, std::string>{"aegypti", "albopictus"}, {"albopictus", "aegypti"}}) {
    SmallWorld both(with("dengue.human_bite_fraction." + off + " = 0"));
    SmallWorld alone(with("mosquito.species = '" + other + "'"));
    EXPECT_EQ(both.field_on(summer, ("adults_" + other).c_str()), alone.field_on(summer, "adults"));
    for (const char* output : {"infections", "r0", "S1", "Im"}) {
      const double expected = alone.field_on(summer, output)[5];
      EXPECT_GT(expected, 0);
      EXPECT_NEAR(both.field_on(summer, output)[5], expected, 1e-12 * expected)
          << output << " of " << other;
    }
  }
}

TEST_F(TwoVectors, TheForceOfInfectionIsTheYearlyRateForASusceptiblePerson) {
  SmallWorld world(with("dengue.mosquitoes_per_person = 5"));
  const auto infections_a_day = [&](Date date) {
    return world.field_on(date, "force_of_infection")[5] / 365 *
           (world.field_on(date, "S0")[5] + world.field_on(date, "S1")[5]);
  };
  const double expected = (infections_a_day(summer) + infections_a_day({2021, 8, 2})) / 2;
  EXPECT_NEAR(world.field_on({2021, 8, 2}, "infections")[5], expected, 0.01 * expected);
}

TEST_F(TwoVectors, ASpeciesCountsOnlyWhereItIsEstablished) {
  const std::string frosty = "synthetic.mean_temperature = 14\nsynthetic.amplitude = 14\n";
  for (const char* continuous : {"true", "false"}) {
    const std::string toml = frosty +
                             "run.preset = 'two-vectors'\nrun.spin_up_years = "
                             "1\nsynthetic.latitude = 35\nrun.continuous = " +
                             continuous;
    SmallWorld world(toml);
    EXPECT_GT(world.field_on(summer, "adults_albopictus")[5], 1);
    EXPECT_EQ(world.field_on(summer, "adults_aegypti")[5], 0);
    EXPECT_EQ(world.field_on(summer, "r0"),
              SmallWorld(toml + "\nmosquito.species = 'albopictus'").field_on(summer, "r0"));
    EXPECT_GT(SmallWorld(toml + "\nmosquito.presence = 'everywhere'")
                  .field_on(summer, "suitability_aegypti")[5],
              0);
  }
  EXPECT_THAT(SmallWorld("run = {preset = 'two-vectors', continuous = false, start = 2021-03-01}")
                  .log.text(),
              HasSubstr("there is no whole year of weather from 2021-03-01"));
}

TEST_F(TwoVectors, RastersGivePresenceAndMosquitoesAPersonWhereTheyHaveValues) {
  // By column: 0, half 0 and half 1, no value, and beyond the raster.
  const std::string map = raster([](double east) {
    return east < 100.375 ? 0 : east < 100.5 ? 1 : NAN;
  });
  SmallWorld plain(with(""));
  SmallWorld limited(with("input.presence.aegypti = " + map));
  SmallWorld scaled(with("input.mosquitoes_per_person = " + map));
  for (const auto& [cell, presence, per_person] :
       {std::tuple{0U, 0., 0.}, {1U, 0.5, 0.5}, {2U, 1., 1.5}, {3U, 1., 1.5}}) {
    for (const char* output : {"adults_aegypti", "suitability_aegypti"}) {
      EXPECT_DOUBLE_EQ(limited.field_on(summer, output)[cell],
                       presence * plain.field_on(summer, output)[cell]);
    }
    EXPECT_NEAR(scaled.field_on(summer, "r0")[cell],
                std::sqrt(per_person / 1.5) * plain.field_on(summer, "r0")[cell], 1e-12);
  }
  EXPECT_DOUBLE_EQ(limited.field_on(summer, "r0")[0],
                   SmallWorld(with("mosquito.species = 'albopictus'")).field_on(summer, "r0")[0]);
  EXPECT_THAT(scaled.log.text(), HasSubstr("1.5 in the 8 land cells where that has no value"));
}

TEST_F(TwoVectors, RefusesARasterOfOtherValuesOrOfNone) {
  for (const auto& [value, message] : {std::pair{100., "input.presence.aegypti takes 0 to 1"},
                                       {-1., "cannot be negative"},
                                       {NAN, "has no value on the land"}}) {
    const std::string toml =
        with("input.presence.aegypti = " + raster([all = value](double) { return all; }));
    EXPECT_THAT(test::error_from<InputError>([&] { const SmallWorld world(toml); }),
                HasSubstr(message));
  }
}

TEST_F(TwoVectors, ControlActsOnBothAsFarAsItsPolygonsCoverACell) {
  const std::string towns =
      scratch.write("towns.geojson", R"({"type": "FeatureCollection", "features": [
    {"type": "Feature", "properties": {"name": "West"}, "geometry": {"type": "Polygon",
     "coordinates": [[[100, 10], [100.375, 10], [100.375, 11], [100, 11], [100, 10]]]}},
    {"type": "Feature", "properties": {"name": "East"}, "geometry": {"type": "Polygon",
     "coordinates": [[[100.75, 10], [101, 10], [101, 11], [100.75, 11], [100.75, 10]]]}}]})");
  const std::string action =
      with("[[control]]\naction = 'source_reduction'\ncapacity_factor = 0.2\npolygons = '" + towns +
           "'\n");
  SmallWorld untreated(with(""));
  for (const auto& [choice, left] : std::vector<std::pair<std::string, std::vector<double>>>{
           {"", {0.2, 0.6, 1, 0.2}},
           {"names = ['West']", {0.2, 0.6, 1, 1}},
           {"whole_cells = true", {0.2, 0.2, 1, 0.2}},
           {"region = [100.25, 10, 101, 11]", {1, 0.6, 1, 0.2}}}) {
    SmallWorld treated(action + choice);
    for (const char* output : {"suitability_albopictus", "suitability_aegypti"}) {
      for (std::size_t cell = 0; cell < left.size(); ++cell) {
        EXPECT_NEAR(
            treated.field_on(summer, output)[cell] / untreated.field_on(summer, output)[cell],
            left[cell], 1e-9)
            << choice;
      }
    }
  }
  EXPECT_THAT(
      test::error_from<ConfigError>([&] { const SmallWorld world(action + "names = ['Wets']"); }),
      HasSubstr("did you mean West?"));
  EXPECT_THAT(test::error_from<ConfigError>([] {
                small_world("control = [{action = 'larvicide', mortality = 1, names = ['West']}]");
              }),
              HasSubstr("describes polygons but has none"));
}

}  // namespace
}  // namespace aedescast::pipeline
