#include <rapidcheck.h>

#include "gridded.h"

namespace aedescast::ingest {
namespace {

/// The weather's grid spans 9.95…10.25°N and 75.95…76.35°E, and its south-west cell is sea.
class People : public Gridded {
 protected:
  People() {
    inputs.temperature.paths = inputs.precipitation.paths = {write(daily_file())};
    inputs.population.density.reset();
  }

  /// Cells of `step` degrees from a north-west corner.
  static GriddedFile raster(test::ValueAt value, double step = 0.02, double north = 10.25,
                            double west = 75.95, std::size_t rows = 15, std::size_t columns = 20) {
    GriddedFile file;
    file.latitudes = spaced(north - step / 2, -step, rows);
    file.longitudes = spaced(west + step / 2, step, columns);
    file.dimensions = {"lat", "lon"};
    file.variables = {{"population", std::move(value), {}}};
    return file;
  }

  static test::ValueAt everywhere(double value) {
    return [value](double, double, double) { return value; };
  }

  void use(const GriddedFile& file, const std::string& name, const std::string& driver = "GTiff") {
    source.reset();
    inputs.population.file.paths = {
        name.ends_with(".nc") ? write(file, name) : file.write_raster(scratch / name, driver)};
  }

  double people_at(double latitude, double longitude) const {
    return source->people(2021)[cell_at(latitude, longitude)];
  }

  double density_at(double latitude, double longitude) const {
    return people_at(latitude, longitude) / land().area_km2()[cell_at(latitude, longitude)];
  }
};

TEST_F(People, CountsInSeaCellsGoToTheNearestLand) {
  for (const auto& [name, driver] :
       {std::pair{"ind_ppp_2021.tif", "GTiff"}, std::pair{"count.asc", "AAIGrid"},
        std::pair{"count.nc", ""}}) {
    use(raster(everywhere(10)), name, driver);
    open();
    EXPECT_NEAR(total_people(), 3000, 1e-6) << name;
    EXPECT_NEAR(people_at(10.2, 76.3), 250, 1e-6);
    EXPECT_NEAR(people_at(10.0, 76.1) + people_at(10.1, 76.0), 750, 1e-6);
    EXPECT_THAT(said(), HasSubstr("250 were moved from sea cells; 0 left out"));
  }
  inputs.population.coast_km = 1;
  open();
  EXPECT_NEAR(total_people(), 2750, 1e-6);
  EXPECT_THAT(said(), HasSubstr("250 left out (250 over 1 km from land, 0 outside the grid)"));
  EXPECT_THAT(said(), HasSubstr("raise input.population.coast_km"));
}

TEST_F(People, ACoarseCellIsSharedAmongTheLandThatItOverlaps) {
  const auto one_cell = [](double, double north, double east) {
    return north < 10.15 && east < 76.15 ? 900 : 0;
  };
  use(raster(one_cell, 0.2, 10.35, 75.95, 2, 2), "count.tif");
  open();
  EXPECT_NEAR(total_people(), 900, 1e-9);
  EXPECT_NEAR(people_at(10.1, 76.1), 300, 0.1);
  EXPECT_EQ(people_at(10.2, 76.1), 0);
}

TEST_F(People, OnlyThePartInsideTheGridCounts) {
  use(raster(everywhere(1000), 0.3, 10.25, 75.75, 2, 2), "count.tif");
  open();
  EXPECT_NEAR(total_people(), 1000 / 3.0 + 1000, 1e-6);
  EXPECT_THAT(said(), HasSubstr("2,667 outside the grid"));
}

TEST_F(People, AnyRasterWithinTheGridIsConserved) {
  EXPECT_TRUE(rc::check([&] {
    const auto share = [] { return *rc::gen::resize(100, rc::gen::inRange(1, 1000)) / 1000.0; };
    const double step = 0.005 + 0.1 * share();
    const auto cells = static_cast<std::size_t>(0.25 / step);
    double total = 0;
    const auto counts = [&](double, double north, double east) -> double {
      const double count = std::floor(std::fmod(1e5 * north * east, 100));
      total += count;
      return count;
    };
    use(raster(counts, step, 10.25 - 0.05 * share(), 75.95 + 0.1 * share(), cells, cells),
        "count.nc");
    open();
    RC_ASSERT(std::abs(total_people() - total) <= 1e-9 * total);
  }));
}

TEST_F(People, DensitiesAreAveragedOverTheCellsThatHaveData) {
  const auto density = [](double, double, double east) {
    return east > 76.33 ? NAN : (east > 76.29 ? 300 : 100);
  };
  use(raster(density), "ind_pd_2021_1km.tif");
  open();
  EXPECT_NEAR(density_at(10.1, 76.1), 100, 1e-9);
  EXPECT_NEAR(density_at(10.1, 76.3), 200, 1e-9);
  EXPECT_THAT(said(), HasSubstr("coastal cells get too many people"));
}

TEST_F(People, ProjectedRastersKeepTheirPeopleAndTheirPlace) {
  // 20 km by 10 km of an equal-area projection, in cells of 1 km and of 5 km.
  for (const double metres : {1000.0, 5000.0}) {
    const auto rows = static_cast<std::size_t>(10'000 / metres);
    GriddedFile file =
        raster(everywhere(metres * metres / 1e4), metres, 5000, -10'000, rows, 2 * rows);
    file.projection = "+proj=laea +lat_0=10.15 +lon_0=76.25 +R=6371000";
    use(file, "utm_count.tif");
    open();
    EXPECT_NEAR(total_people(), 20'000, 1e-6);
    EXPECT_NEAR(people_at(10.2, 76.3), 5000, 10);
    EXPECT_NEAR(people_at(10.1, 76.2), 5000, 10);
    use(file, "utm_density.tif");
    open();
    EXPECT_NEAR(density_at(10.2, 76.3), metres * metres / 1e4, 1e-6);
  }
}

TEST_F(People, UnitsAndNamesTellCountsFromDensitiesOrTheUserMust) {
  GriddedFile file = raster(everywhere(10));
  use(file, "people.nc");
  EXPECT_THAT(refusal(), AllOf(HasSubstr("people.nc"), HasSubstr("input.population.kind")));
  inputs.population.kind = PopulationKind::density;
  open();
  EXPECT_NEAR(density_at(10.1, 76.1), 10, 1e-9);

  inputs.population.kind = PopulationKind::automatic;
  file.variables[0].attributes["units"] = "thousands";
  use(file, "people.nc");
  open();
  EXPECT_NEAR(total_people(), 3e6, 1e-3);
  use(file, "pop_density.nc");
  EXPECT_THAT(refusal(), HasSubstr("input.population.kind"));
}

TEST_F(People, IsimipHasAStepAYearAndAMissingYearTakesTheNearest) {
  GriddedFile file = raster([](double years, double, double) { return years - 350; });
  file.dimensions = {"time", "lat", "lon"};
  file.times = {358, 359, 360};
  file.time_attributes = {{"units", "years since 1661-1-1 00:00:00"}};
  file.chunks = {2, 8, 8};
  file.variables[0].name = "total-population";
  file.variables.push_back({"urban-population", everywhere(1), {}});
  use(file, "isimip.nc");
  open();
  EXPECT_NEAR(total_people(2020), 2700, 1e-6);
  EXPECT_THAT(said(), Not(HasSubstr("warning")));
  EXPECT_NEAR(total_people(2024), 3000, 1e-6);
  EXPECT_THAT(said(),
              HasSubstr("population of 2021 is the nearest there is, and is used for 2024"));
}

TEST_F(People, GpwListsItsYearsInTheVariablesName) {
  GriddedFile file = raster([](double index, double, double) { return index; });
  file.dimensions = {"raster", "latitude", "longitude"};
  file.times = spaced(1, 1, 20);
  file.chunks = {4, 15, 20};
  file.variables[0].name = "Population Count, v4.11 (2000, 2005, 2010, 2015, 2020): 30 arc-minutes";
  file.variables[0].attributes["units"] = "Persons";
  use(file, "gpw.nc");
  open();
  EXPECT_NEAR(total_people(2006), 600, 1e-6);
  EXPECT_NEAR(total_people(2050), 1500, 1e-6);
}

TEST_F(People, AFileAYear) {
  use(raster(everywhere(1)), "x_pop_2015.tif");
  use(raster(everywhere(2)), "x_pop_2020.tif");
  for (const char* pattern : {"x_pop_{year}.tif", "x_pop_*.tif"}) {
    inputs.population.file.paths = {scratch / pattern};
    open();
    EXPECT_NEAR(total_people(2017), 300, 1e-6);
    EXPECT_NEAR(total_people(2018), 600, 1e-6);
  }
}

TEST_F(People, BadRastersAreRefusedOnOpening) {
  use(raster(everywhere(10), 0.02, 50, 5), "far_count.tif");
  EXPECT_THAT(refusal(), AllOf(HasSubstr("far_count.tif"), HasSubstr("does not overlap")));
  use(raster(everywhere(NAN)), "blank_count.tif");
  EXPECT_THAT(refusal(), HasSubstr("has no data that overlap"));
  use(raster(everywhere(-9999)), "fill_count.tif");
  EXPECT_THAT(refusal(), HasSubstr("cannot be negative"));
  use(raster(everywhere(1e20)), "huge_count.tif");
  EXPECT_THAT(refusal(), HasSubstr("implausible"));
  const std::string whole = test::read_file(inputs.population.file.paths[0]);
  scratch.write("huge_count.tif", whole.substr(0, whole.size() - 200));
  EXPECT_THAT(refusal(), HasSubstr("truncated or damaged"));
}

}  // namespace
}  // namespace aedescast::ingest
