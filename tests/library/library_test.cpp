// Through the public headers and the shared library alone.

#include "aedescast/model/life_cycle.h"
#include "aedescast/pipeline/run.h"
#include "support/files.h"

namespace aedescast {
namespace {

using testing::HasSubstr;

TEST(Library, GivesTheSameResultsInMemoryAndInAFolder) {
  const test::Scratch out;
  Configuration configuration;
  configuration.set("synthetic.cells", 3).set("run.start", 2021).set("run.end", "2022-06-30");
  configuration.set("output.directory", out.path());
  double done = 0;
  const Results in_memory = run_in_memory(configuration, [&](double fraction) { done = fraction; });
  EXPECT_EQ(done, 1);
  EXPECT_TRUE(std::filesystem::is_empty(out.path()));

  const Results written = run_to_folder(configuration);
  EXPECT_EQ(written.dates, in_memory.dates);
  EXPECT_EQ(written.dates.back(), "2022-06-30");
  EXPECT_THAT(in_memory.yearly.at("days"), testing::ElementsAre(365, 181));
  EXPECT_NEAR(written.yearly.at("infections")[1] / in_memory.yearly.at("infections")[1], 1, 1e-9);
  EXPECT_NEAR(written.daily.at("adults")[400] / in_memory.daily.at("adults")[400], 1, 1e-9);

  EXPECT_THROW(run_to_folder(configuration), ConfigError);
  EXPECT_EQ(run_to_folder(configuration.set("run.end", 2022), IfResultsExist::resume).dates.size(),
            730U);
}

TEST(Library, RefusesABadSettingAtOnceAndKeepsTheRest) {
  Configuration configuration;
  configuration.set("scenario.warming", 1.5);
  EXPECT_THAT(test::error_from<ConfigError>([&] { configuration.set("scenario.warmth", 1); }),
              HasSubstr("did you mean scenario.warming?"));
  EXPECT_THAT(configuration.to_toml(), HasSubstr("warming = 1.5"));
}

TEST(Library, TheLifeCycleReachesFullSuitabilityAndRefusesKelvin) {
  LifeCycle place(0, 500, Configuration().set("dengue.suitability", "life_cycle"));
  Abundance today;
  for (int day = 0; day < 1000; ++day) today = place.step(day % 365 + 1, 27.6, 8);
  EXPECT_NEAR(today.suitability, 1, 1e-4);
  EXPECT_GT(today.eggs, today.adults);
  EXPECT_THAT(test::error_from<InputError>([&] { place.step(1, 300, 0); }),
              HasSubstr("temperature_celsius is 300"));
}

}  // namespace
}  // namespace aedescast
