#include "output/netcdf/map_writer.h"

#include <cmath>

#include "support/files.h"
#include "support/made_run.h"
#include "support/netcdf_values.h"

namespace aedescast::output {
namespace {

/// Three bands of chunks: the first is all sea, and the last reaches past the grid.
Land land_in_two_bands() {
  const Grid grid{{-50, 0.25, 401}, {0, 0.25, 400}, std::nullopt};
  std::vector<std::uint32_t> cells;
  for (std::uint32_t cell = 60'000; cell < grid.size(); cell += cell % 5 + 1) cells.push_back(cell);
  return {grid, cells};
}

double value_of_cell(std::size_t grid_cell, Day day) {
  return std::sqrt(static_cast<double>(grid_cell)) + day;
}

/// The largest relative error that netCDF finds in a file of two days, or 1 for a wrong coast.
double error_after_writing(int compression, int significant_bits) {
  const test::Scratch scratch;
  const Land land = land_in_two_bands();
  MapWriter file(scratch / "maps.nc", land,
                 {"test",
                  {test::made_variable("adults")},
                  {0, 1},
                  Calendar::noleap,
                  Frequency::daily,
                  1,
                  compression,
                  significant_bits},
                 {});
  for (const Day day : {0, 1}) {
    Field values = land.field();
    for (std::size_t cell = 0; cell < land.size(); ++cell)
      values[cell] = value_of_cell(land.cells()[cell], day);
    file.add(day, 0, values);
    file.flush();
  }
  EXPECT_FALSE(std::filesystem::exists(scratch / "maps.nc"));
  file.finish("").commit();

  const std::vector<double> found = test::netcdf_values(scratch / "maps.nc", "adults");
  const std::size_t size = land.grid().size();
  double largest = 0;
  for (std::size_t at = 0; at < 2 * size; ++at) {
    const double expected =
        land.index_of(at % size) ? value_of_cell(at % size, at < size ? 0 : 1) : fill_value;
    largest = std::max(largest, std::abs(found.at(at) / expected - 1));
  }
  return largest;
}

TEST(MapWriter, NetcdfReadsBackItsChunksWithOrWithoutCompression) {
  for (const int level : {0, 1, 2})
    EXPECT_LE(error_after_writing(level, 23), std::ldexp(1, -24)) << level;
}

TEST(MapWriter, RoundsToTheNearestOfTheBitsAskedFor) {
  EXPECT_THAT(error_after_writing(1, 8),
              testing::AllOf(testing::Gt(std::ldexp(1, -10)), testing::Le(std::ldexp(1, -9))));
}

}  // namespace
}  // namespace aedescast::output
