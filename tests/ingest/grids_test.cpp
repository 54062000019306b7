#include <rapidcheck.h>

#include "gridded.h"
#include "ingest/formats/layout.h"
#include "ingest/overlap.h"

namespace aedescast::ingest {
namespace {

using Grids = Gridded;

constexpr Period sample_days{sample_start, sample_start + 5};

GriddedFile globe_from(double west) {
  GriddedFile file = daily_file();
  file.latitudes = spaced(63, -30, 5);
  file.longitudes = spaced(west, 15, 24);
  file.chunks = {2, 3, 10};
  return file;
}

TEST_F(Grids, TheGlobeStartsInTheWestHoweverItIsStored) {
  for (const double west : {0.0, -180.0, 30.0, -360.0}) {
    open(globe_from(west));
    EXPECT_EQ(land().grid().longitude.first, -180);
    expect_sample(sample_days, 120);
  }
}

TEST_F(Grids, AColumnThatRepeatsTheFirstIsDropped) {
  GriddedFile file = globe_from(0);
  file.longitudes.push_back(360);
  open(file);
  expect_sample(sample_days, 120);
}

TEST_F(Grids, ColumnsThatOnlyRoughlyCircleTheGlobeKeepTheirPlace) {
  GriddedFile file = daily_file();
  file.longitudes = {0, 125, 250};
  open(file);
  expect_sample(sample_days, 9);
}

TEST_F(Grids, ARegionMayCrossGreenwichOrTheDateLine) {
  inputs.region = Box{-31, 0, 15, 40};
  open(globe_from(0));
  EXPECT_EQ(land().grid().describe(), "2 × 4 cells of 30° × 15°, 3…33°N, -30…15°E");
  expect_sample(sample_days, 8);

  inputs.region = Box{150, 0, -165, 40};
  open(globe_from(-180));
  EXPECT_EQ(land().grid().describe(), "2 × 4 cells of 30° × 15°, 3…33°N, 150…195°E");
  expect_sample(sample_days, 8);
}

TEST_F(Grids, AFileMayCrossTheSeamInAnyOrder) {
  for (const std::vector<double>& longitudes :
       {std::vector<double>{358, 359, 0, 1}, {0, 1, 358, 359}, {-2, -1, 0, 1}}) {
    GriddedFile file = daily_file();
    file.longitudes = longitudes;
    open(file);
    EXPECT_EQ(land().grid().longitude.first, -2);
    expect_sample(sample_days, 12);
  }
}

TEST_F(Grids, ARegionOffTheGridIsRefused) {
  inputs.region = Box{10, 70, 11, 80};
  EXPECT_THAT(refusal(daily_file()), AllOf(HasSubstr(".nc: input.region"), HasSubstr("76…76.3°E")));
}

TEST_F(Grids, OnePointIsACell) {
  GriddedFile file = daily_file();
  file.latitudes = {10.5};
  file.longitudes = {76.5};
  open(file);
  expect_sample(sample_days, 1);
  EXPECT_THAT(said(), HasSubstr("holds one point"));
}

TEST_F(Grids, RainOnAWiderGridOfTheSameCellsIsCutOut) {
  GriddedFile wider = daily_file();
  wider.latitudes = spaced(9.8, 0.1, 7);
  wider.longitudes = spaced(75.7, 0.1, 9);
  wider.float_coordinates = true;
  inputs.temperature.paths = {write(daily_file())};
  inputs.precipitation.paths = {write(wider)};
  open();
  expect_sample();
  EXPECT_THAT(said(), Not(HasSubstr("regridded")));
}

TEST_F(Grids, RegriddingConservesRain) {
  GriddedFile coarse = daily_file();
  coarse.latitudes = spaced(41.5, 3, 2);
  coarse.longitudes = spaced(-1.5, 3, 2);
  GriddedFile fine = daily_file();
  fine.latitudes = spaced(41, 2, 3);
  fine.longitudes = {358, 0, 2};
  const auto volume = [&] {
    const Field rain = on(sample_start).precipitation;
    return std::inner_product(rain.begin(), rain.end(), land().area_km2().begin(), 0.0);
  };
  for (const auto& [temperature, rain] : {std::pair{coarse, fine}, std::pair{fine, coarse}}) {
    open(rain);
    const double before = volume();
    inputs.temperature.paths = {write(temperature)};
    open();
    EXPECT_EQ(land().grid().rows(), temperature.latitudes.size());
    EXPECT_NEAR(volume() / before, 1, 1e-12);
    EXPECT_THAT(said(), HasSubstr("rain: regridded conservatively"));
  }
}

TEST_F(Grids, LandNeedsBothFieldsAndSeaDoesNotDiluteRain) {
  GriddedFile rain = daily_file();
  rain.latitudes = spaced(9.975, 0.05, 6);
  rain.longitudes = spaced(75.975, 0.05, 8);
  rain.variables[1].value = [](double, double, double east) { return east < 76.2 ? 7 : NAN; };
  inputs.temperature.paths = {write(daily_file())};
  inputs.precipitation.paths = {write(rain)};
  open();
  EXPECT_EQ(land().size(), 8U);
  EXPECT_DOUBLE_EQ(on(sample_start).precipitation[cell_at(10.1, 76.2)], 7);
  EXPECT_THAT(said(), HasSubstr("has no rain in 3 of the 11 cells"));
}

TEST(GridFit, FindsTheOriginAndStepOfDriftingCoordinates) {
  EXPECT_TRUE(rc::check([] {
    const double step = *rc::gen::element(0.05, 0.1, 0.25, 0.5);
    const double first = *rc::gen::resize(100, rc::gen::inRange(-600, 600)) / 10.0;
    const auto count = *rc::gen::resize(100, rc::gen::inRange<std::size_t>(2, 50));
    std::vector<double> values;
    for (double value = first; values.size() < count; value += step) {
      values.push_back(static_cast<float>(value));
    }
    const auto layout = fit_layout(values, values);
    RC_ASSERT(layout && layout->grid.latitude.first == first);
    RC_ASSERT(layout && layout->grid.longitude.step == step);
  }));
}

TEST(GridOverlap, SharesOfAnIntervalOnTheGlobeAddUpToOne) {
  EXPECT_TRUE(rc::check([] {
    const auto hundredths = [](int low, int high) {
      return *rc::gen::resize(100, rc::gen::inRange(100 * low, 100 * high)) / 100.0;
    };
    const Grid globe{{-89.75, 0.5, 360}, {hundredths(-180, 180), 0.5, 720}, {}};
    const double start = hundredths(-90, 70);
    const double end = start + 0.01 + hundredths(0, 19);
    for (const auto& parts :
         {overlap_rows(globe, start, end), overlap_columns(globe, 8 * start, 8 * end)}) {
      double total = 0;
      for (const Overlap& part : parts) total += part.share;
      RC_ASSERT(std::abs(total - 1) < 1e-9);
    }
  }));
}

}  // namespace
}  // namespace aedescast::ingest
