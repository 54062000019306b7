#include "ingest/input_summary.h"

#include "gridded.h"

namespace aedescast::ingest {
namespace {

class InputsAsRead : public Gridded {
 protected:
  /// The log after reading so many days of this weather twice, as a spin-up and a run do.
  std::string log_of(double celsius, const std::function<double(int)>& rain, int days = 365) {
    GriddedFile file = daily_file(sample_start, static_cast<std::size_t>(days));
    alter(file.variables[0], [=](double, double) { return celsius; });
    alter(file.variables[1],
          [=](double, double day) { return rain(static_cast<int>(day) - sample_start); });
    inputs.precipitation.units = "mm/day";
    open(file);
    const Period all = period();
    source = with_summary(std::move(source), all.last, *log);
    source->people(2021);
    on(all.last - 1);  // as establishment looks ahead
    for (const Day last : {std::min(all.last, all.first + 364), all.last}) {
      for (Day day = all.first; day <= last; ++day) on(day);
    }
    return said();
  }

  static std::function<double(int)> steady(double yearly) {
    return [yearly](int) { return yearly / 365.25; };
  }
};

TEST_F(InputsAsRead, TheFirstYearAndTheWholeRunAreLogged) {
  EXPECT_THAT(log_of(
                  26, [](int day) { return day < 365 ? 4 : 12; }, 730),
              AllOf(HasSubstr("as read from 2021-03-01 to 2022-02-28: mean temperature 26.0 °C, "
                              "rain 1,461 mm a year, 100 people a km²"),
                    HasSubstr("to 2023-02-28: mean temperature 26.0 °C, rain 2,922 mm a year"),
                    Not(HasSubstr("warning"))));
}

TEST_F(InputsAsRead, DesertsRainforestsAndMonsoonsGetNoWarning) {
  EXPECT_THAT(log_of(30, [](int day) { return day % 60 == 0 ? 3 : 0; }), Not(HasSubstr("warning")));
  EXPECT_THAT(log_of(26, steady(7500)), Not(HasSubstr("warning")));
  EXPECT_THAT(log_of(26, steady(12 * 1500), 31), Not(HasSubstr("warning")));
  EXPECT_THAT(log_of(37, steady(0), 90), Not(HasSubstr("warning")));
}

TEST_F(InputsAsRead, ImplausibleMeansGetTheLikelySlip) {
  EXPECT_THAT(log_of(26, steady(70'000), 30),
              AllOf(HasSubstr("70,000 mm a year is wetter"), HasSubstr("30 times")));
  EXPECT_THAT(log_of(26, steady(2000.0 / 24)), HasSubstr("24 times too little"));
  EXPECT_THAT(log_of(-3, steady(2000)), HasSubstr("read as °F"));
  EXPECT_THAT(log_of(55, steady(2000)), HasSubstr("may be °F"));
  EXPECT_THAT(log_of(
                  26, [](int day) { return day < 365 ? 5 : 60; }, 730),
              HasSubstr("warning: rain from 2022-03-01"));
  inputs.population.density = 0.01;
  EXPECT_THAT(log_of(26, steady(2000), 5), HasSubstr("read as counts"));
  inputs.population.density = 90'000;
  EXPECT_THAT(log_of(26, steady(2000), 5), HasSubstr("read as densities"));
}

}  // namespace
}  // namespace aedescast::ingest
