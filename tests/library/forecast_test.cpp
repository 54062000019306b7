// Forecasts through the public headers alone.

#include "aedescast/forecast/forecast.h"

#include <algorithm>

#include "support/files.h"

namespace aedescast {
namespace {

template <class Value>
const std::vector<Value>& column_named(const std::vector<ResultColumn>& table,
                                       const std::string& name) {
  for (const ResultColumn& column : table) {
    if (column.name == name) return std::get<std::vector<Value>>(column.values);
  }
  throw std::out_of_range(name);
}

TEST(LibraryForecast, GivesItsTablesByColumnAndKeepsEarlierOnes) {
  const test::Scratch out;
  Configuration configuration;
  configuration.set("forecast.table", test::source_path("data/sample/districts/cases.csv"));
  configuration.set("run.end", "2018-12-30").set("forecast.days", 14);
  configuration.set("output.directory", out.path());

  const auto counts = run_forecast(configuration).at("forecast_counts");
  EXPECT_THAT(column_named<std::string>(counts, "location"), testing::SizeIs(12 * 2));
  EXPECT_EQ(column_named<std::string>(counts, "start").front(), "2018-12-31");
  EXPECT_THAT(column_named<double>(counts, "q0.05"),
              testing::Pointwise(testing::Le(), column_named<double>(counts, "q0.95")));
  EXPECT_THROW(run_forecast(configuration), ConfigError);
  EXPECT_THROW(run_forecast(configuration, {.existing = IfResultsExist::resume}), ConfigError);

  const ResultTables scores = run_hindcast(configuration);
  EXPECT_FALSE(scores.contains("forecast_counts"));
  EXPECT_THAT(column_named<std::string>(scores.at("hindcast"), "method"),
              testing::IsSupersetOf({"blend", "seasonal_average", "persistence"}));
}

}  // namespace
}  // namespace aedescast
