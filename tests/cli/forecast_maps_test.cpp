#include <cmath>

#include "support/netcdf_values.h"
#include "support/program.h"

namespace aedescast::test {
namespace {

TEST(ForecastMaps, AreRoundedToTheBitsAskedFor) {
  const Scratch scratch;
  const std::string config = scratch.write("world.toml", R"(
    run = { start = 2021, end = 2024 }
    synthetic.cells = 2
    forecast.days = 7
    output.significant_bits = 4)");
  const Outcome outcome = run_aedescast({"forecast", config, "--output", scratch / "out"});
  ASSERT_EQ(outcome.status, 0) << outcome.err;
  for (const double adults : netcdf_values(scratch / "out/forecast.nc", "adults")) {
    ASSERT_GT(adults, 0);
    const double mantissa = std::ldexp(adults, 4 - std::ilogb(adults));
    ASSERT_EQ(mantissa, std::round(mantissa));
  }
}

}  // namespace
}  // namespace aedescast::test
