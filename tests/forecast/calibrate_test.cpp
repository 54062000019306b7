#include "forecast/calibrate/calibrate.h"

#include <cmath>

#include "aedescast/core/error.h"
#include "forecast/calibrate/search.h"
#include "support/files.h"

namespace aedescast::forecast {
namespace {

using testing::HasSubstr;
using testing::Not;

/// Half a year of the sample town.
Calibration calibrate_town(const std::vector<std::pair<std::string, std::string>>& changes,
                           Log& log) {
  Document document = parse_document(R"(
    run = {start = 2014, end = 2014-07-31}
    input.site = {weather = "weather.csv", latitude = 18, density = 2000, population = 500000}
    observations.path = "cases.csv"
    calibrate = {train_end = 2014-06-30, max_runs = 16})",
                                     test::source_path("data/sample/town/town.toml"));
  for (const auto& [key, value] : changes) document.add_typed(key, value, "test");
  return calibrate(document, log);
}

TEST(Calibrate, SaysThatASettingHasNoEffectAndLeavesItAlone) {
  Log log;
  const Calibration fit =
      calibrate_town({{"calibrate.parameters.dengue.exponential.biting", "[0.1, 0.9]"},
                      {"calibrate.parameters.dengue.mosquitoes_per_person", "[0.2, 3]"}},
                     log);
  EXPECT_THAT(log.text(), HasSubstr("dengue.exponential.biting has no effect"));
  EXPECT_THAT(log.text(), Not(HasSubstr("mosquitoes_per_person has no effect")));
  EXPECT_TRUE(std::isnan(fit.fitted.numbers("fitted")[0]));
  EXPECT_GT(fit.fitted.numbers("fitted")[1], 0);
  EXPECT_THAT(fit.configuration, HasSubstr("\nbiting = 0.3\n"));
}

TEST(Calibrate, GoesOnPastUnstableRunsEvenTheFirst) {
  Log log;
  const Calibration fit =
      calibrate_town({{"dengue.coupling", "mass_action"},
                      {"dengue.mosquitoes_per_person", "1000"},
                      {"calibrate.parameters.dengue.mosquitoes_per_person", "[0.1, 1000]"}},
                     log);
  EXPECT_THAT(log.text(), HasSubstr("runs were unstable and were passed over"));
  EXPECT_TRUE(std::isnan(fit.fitted.numbers("start").back()));
  EXPECT_TRUE(std::isfinite(fit.fitted.numbers("fitted").back()));
}

TEST(Calibrate, FailsWithTheCauseIfNoRunIsStable) {
  Log log;
  const std::string error = test::error_from<NumericalError>([&] {
    calibrate_town({{"dengue.coupling", "mass_action"},
                    {"calibrate.parameters.dengue.mosquitoes_per_person", "[900, 1000]"}},
                   log);
  });
  EXPECT_THAT(error, HasSubstr("every run of the search was unstable"));
  EXPECT_THAT(error, HasSubstr("dengue.step_days"));
}

TEST(Search, FindsAPeakBesideARegionWithoutValues) {
  const SearchResult best = maximise(
      [](std::span<const double> point) {
        return point[0] < 0.7 ? std::nan("") : -std::hypot(point[0] - 0.72, point[1] - 0.3);
      },
      {0.1, 0.1}, 400);
  EXPECT_NEAR(best.point[0], 0.72, 1e-3);
  EXPECT_NEAR(best.point[1], 0.3, 1e-3);
}

}  // namespace
}  // namespace aedescast::forecast
