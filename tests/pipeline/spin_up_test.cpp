#include "pipeline/spin_up.h"

#include <gmock/gmock.h>

#include <set>

#include "core/sums.h"
#include "small_world.h"

namespace aedescast::pipeline {
namespace {

using testing::HasSubstr;

/// Notes each 1 March that is read from another source.
class YearsRead : public ingest::Source {
 public:
  explicit YearsRead(ingest::Source& source) : source_(source) {}

  const ingest::Domain& domain() const override { return source_.domain(); }
  Field people(int year) override { return source_.people(year); }
  void read(Day day, DayWeather& weather) override {
    const Date date = to_date(day, domain().calendar);
    if (date.month == 3 && date.day == 1) years.push_back(date.year);
    source_.read(day, weather);
  }

  std::vector<int> years;

 private:
  ingest::Source& source_;
};

TEST(SpinUp, CyclesThroughTheFirstYearsThatTheRunHas) {
  for (const auto& [settings, years] : std::vector<std::pair<std::string, std::vector<int>>>{
           {"start = 2021, end = 2025", {2021, 2021, 2021, 2021, 2021}},
           {"start = 2021, end = 2025, spin_up_span = 3", {2021, 2022, 2023, 2021, 2022}},
           {"start = 2021, end = 2022, spin_up_span = 3", {2021, 2022, 2021, 2022, 2021}},
           {"start = 2023-06-01, end = 2024, spin_up_span = 3", {2024, 2025, 2024, 2025, 2024}},
           {"start = 2021, spin_up_span = 0", {}}}) {
    const Config config = small_world("run = {spin_up_years = 5, " + settings + "}");
    Log log;
    const auto source = open_source(config, log);
    YearsRead read(*source);
    Simulation simulation(config, read, log);
    simulation.start();
    EXPECT_EQ(read.years, years) << settings;
    EXPECT_EQ(simulation.config().run.spin_up_span, std::set(years.begin(), years.end()).size());
    EXPECT_EQ(simulation.config().run.spin_up_years, years.size());
    EXPECT_EQ(simulation.spin_up_days() / 365, years.size());
  }
}

TEST(SpinUp, CoarseYearsKeepTheSuitabilityAndComeNearToTheImmunity) {
  for (const std::string kind : {"equilibrium", "life_cycle"}) {
    const std::string settings = "dengue.suitability = '" + kind + "'\nrun.spin_up_years = 8\n";
    SmallWorld full(settings);
    SmallWorld coarse(settings + "run.spin_up_full_years = 2");
    const auto ratio = [&](const char* output) {
      const Date date{2021, 8, 1};
      return total(coarse.field_on(date, output)) / total(full.field_on(date, output));
    };
    EXPECT_EQ(ratio("r0"), 1) << kind;
    EXPECT_NEAR(ratio("adults"), 1, 1e-3) << kind;
    EXPECT_NEAR(ratio("R"), 1, 0.005) << kind;
    EXPECT_NE(ratio("R"), 1) << kind;
  }
}

TEST(SpinUp, OnlyAnEndemicStartOfUnderTenYearsIsWarnedOf) {
  EXPECT_THAT(SmallWorld("run.spin_up_years = 9").log.text(),
              HasSubstr("warning: dengue: the endemic start has had 9 of the 10 years"));
  for (const char* settled :
       {"run.spin_up_years = 10", "dengue.start = 'naive'", "dengue.enabled = false"}) {
    EXPECT_THAT(SmallWorld(settled).log.text(), testing::Not(HasSubstr("warning"))) << settled;
  }
}

}  // namespace
}  // namespace aedescast::pipeline
