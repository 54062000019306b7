#include "ingest/results/result_file.h"

#include <fstream>

#include "aedescast/core/error.h"
#include "output/netcdf/map_writer.h"
#include "pipeline/outputs.h"
#include "support/files.h"

namespace aedescast::pipeline {
namespace {

/// Three bands of rows, of which the second is all sea and the last is cut short.
Land banded_land() {
  const Grid grid{{0, 0.1, 400}, {0, 0.1, 400}, std::nullopt};
  std::vector<std::uint32_t> cells;
  for (std::uint32_t cell = 0; cell < grid.size(); cell += 3) {
    if (cell / 400 / output::rows_per_chunk(grid) != 1) cells.push_back(cell);
  }
  return {grid, cells};
}

Field banded_values(const Land& land, Day day) {
  Field values = land.field();
  for (std::size_t i = 0; i < land.size(); ++i) {
    values[i] = static_cast<float>(day - 1e4 / static_cast<double>(i + 2));
  }
  return values;
}

std::string write_banded(const std::string& path, const Land& land, int compression) {
  output::MapWriter file(
      path, land,
      {.title = "", .variables = {*find_output("r0")}, .days = {0, 1}, .compression = compression},
      {});
  for (const Day day : {0, 1}) {
    file.add(day, 0, banded_values(land, day));
    file.flush();
  }
  file.finish("").commit();
  return path;
}

TEST(ResultFile, ReadsWhatARunWritesWithOrWithoutCompression) {
  const test::Scratch scratch;
  const Land land = banded_land();
  for (const int compression : {1, 0}) {
    const ingest::ResultFile file(write_banded(scratch / "r0.nc", land, compression));
    EXPECT_TRUE(file.read("r0", 1, land) == banded_values(land, 1));
  }
}

TEST(ResultFile, DamageAndMissingLandAreErrors) {
  const test::Scratch scratch;
  const Land land = banded_land();
  const std::string path = write_banded(scratch / "r0.nc", land, 1);
  const auto refusal = [&](const Land& wanted) {
    return test::error_from<InputError>([&] {
      for (const std::size_t step : {0U, 1U}) ingest::ResultFile(path).read("r0", step, wanted);
    });
  };
  EXPECT_THAT(refusal(Land(land.grid())), testing::HasSubstr("'r0' has no value at 0°N 0.1°E"));

  std::fstream(path, std::ios::in | std::ios::out | std::ios::binary).seekp(-20'000, std::ios::end)
      << "overwritten";
  EXPECT_THAT(refusal(land), testing::HasSubstr("r0.nc: cannot read r0"));
}

}  // namespace
}  // namespace aedescast::pipeline
