#include "core/calendar.h"

#include <gtest/gtest.h>
#include <rapidcheck.h>

#include <chrono>

namespace aedescast {
namespace {

TEST(Calendar, AgreesWithTheStandardLibrary) {
  for (Day day = -200'000; day < 200'000; day += 7) {
    const std::chrono::year_month_day expected{std::chrono::sys_days{std::chrono::days{day}}};
    ASSERT_EQ(to_date(day, Calendar::proleptic_gregorian),
              (Date{int{expected.year()}, static_cast<int>(unsigned{expected.month()}),
                    static_cast<int>(unsigned{expected.day()})}));
  }
}

TEST(Calendar, StandardIsJulianBeforeTheReform) {
  constexpr auto standard = Calendar::standard;
  EXPECT_EQ(to_day({1582, 10, 15}, standard) - to_day({1582, 10, 4}, standard), 1);
  EXPECT_FALSE(exists({1582, 10, 10}, standard));
  EXPECT_TRUE(exists({1500, 2, 29}, standard));
  EXPECT_EQ(to_date(to_day({1, 1, 1}, standard) + 17'654'400 / 24, standard), (Date{2015, 1, 1}));
}

TEST(Calendar, ModelCalendarsHaveYearsOfOneLength) {
  EXPECT_EQ(year_period(2024, Calendar::noleap).days(), 365);
  EXPECT_EQ(year_period(2024, Calendar::day_360).days(), 360);
  EXPECT_TRUE(exists({2023, 2, 30}, Calendar::day_360));
  EXPECT_FALSE(exists({2024, 2, 29}, Calendar::noleap));
}

TEST(Calendar, EveryDaySurvivesBeingWrittenAndRead) {
  EXPECT_TRUE(rc::check([] {
    const auto calendar = static_cast<Calendar>(*rc::gen::inRange(0, 4));
    const Day day = *rc::gen::resize(100, rc::gen::inRange(-100'000, 2'000'000));
    const auto date = parse_date(to_string(day, calendar));
    RC_ASSERT(date.has_value());
    RC_ASSERT(to_day(*date, calendar) == day);
  }));
}

TEST(Calendar, RefusesWhatIsNoDate) {
  for (const char* text : {"", "2022", "2022-13-01", "2022-02-31", "01-02-2022", "2022-01-01x"}) {
    EXPECT_FALSE(parse_date(text)) << text;
  }
}

TEST(Calendar, TheEndsOfARangeMoveInwardsFromADateThatIsLacking) {
  const auto ends = [](Date date, Calendar calendar) {
    return to_string(day_on_or_before(date, calendar), calendar) + " " +
           to_string(day_on_or_after(date, calendar), calendar);
  };
  EXPECT_EQ(ends({2021, 5, 31}, Calendar::noleap), "2021-05-31 2021-05-31");
  EXPECT_EQ(ends({2021, 12, 31}, Calendar::day_360), "2021-12-30 2022-01-01");
  EXPECT_EQ(ends({2021, 2, 30}, Calendar::standard), "2021-02-28 2021-03-01");
  EXPECT_EQ(ends({1582, 10, 10}, Calendar::standard), "1582-10-04 1582-10-15");
}

}  // namespace
}  // namespace aedescast
