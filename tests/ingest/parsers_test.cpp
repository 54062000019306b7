#include <fmt/format.h>
#include <rapidcheck.h>

#include "aedescast/core/error.h"
#include "ingest/parse/path_pattern.h"
#include "ingest/parse/time_units.h"
#include "ingest/parse/units.h"
#include "support/files.h"

namespace aedescast::ingest {
namespace {

int any_of(int first, int last) { return *rc::gen::resize(100, rc::gen::inRange(first, last + 1)); }

std::string decoded(double value, const std::string& text, Calendar calendar = Calendar::standard) {
  const auto units = parse_time_units(text);
  if (!units) return "no unit";
  const auto moment = to_moment(value, *units, calendar);
  return moment ? moment_text(*moment, calendar) : "no date";
}

TEST(TimeUnitText, ReadsWhatRealFilesHave) {
  EXPECT_EQ(decoded(1'016'832, "hours since 1900-01-01 00:00:00.0"), "2016-01-01 00:00");
  EXPECT_EQ(decoded(17'654'400, "hours since 0001-01-01 00:00:00"), "2015-01-01 00:00");
  EXPECT_EQ(decoded(1'738'371'600, "seconds since 1970-01-01"), "2025-02-01 01:00");
  EXPECT_EQ(decoded(1, "days since 1582-10-15"), "1582-10-16 00:00");
  EXPECT_EQ(decoded(1, "Days Since 1850-1-1 12:00:00"), "1850-01-02 12:00");
  EXPECT_EQ(decoded(0, "minutes since 2000-01-01T05:30:00+05:30"), "2000-01-01 00:00");
  EXPECT_EQ(decoded(0, "hours since 2000-01-01 05:30:00 +530"), "2000-01-01 00:00");
  EXPECT_EQ(decoded(0, "hours since 2000-01-01 00:00:00 -100"), "2000-01-01 01:00");
  EXPECT_EQ(decoded(90, "minutes since 2000-01-01T00:00:00Z"), "2000-01-01 01:30");
  EXPECT_EQ(decoded(59'400.5, "days since 1850-01-01", Calendar::day_360), "2015-01-01 12:00");
  EXPECT_EQ(decoded(20'220'131.25, "day as %Y%m%d.%f"), "2022-01-31 06:00");
}

TEST(TimeUnitText, MonthsAndYearsAreCalendarArithmetic) {
  EXPECT_EQ(decoded(359, "years since 1661-1-1 00:00:00"), "2020-01-01 00:00");
  EXPECT_EQ(decoded(-1, "months since 2021-03-31"), "2021-02-28 00:00");
  EXPECT_EQ(decoded(0, "months since 1582-10-16"), "1582-10-16 00:00");  // a month of 21 days
  EXPECT_EQ(decoded(1.5, "months since 2021-01-01"), "2021-02-15 00:00");
  EXPECT_EQ(decoded(static_cast<float>(100 + 2 / 12.0), "years since 1901-1-1"),
            "2001-03-01 00:00");
}

TEST(TimeUnitText, RefusesWhatItWouldHaveToGuess) {
  for (const char* text :
       {"", "days", "days since", "weeks since 2000-01-01", "days since 20000101",
        "days since 01-02-2000", "days since 2000-13-01", "ms since 2000-01-01",
        "days since 2000-01-01 25:00", "days since 2000-01-01 local"}) {
    EXPECT_EQ(decoded(0, text), "no unit") << text;
  }
  EXPECT_EQ(decoded(0, "days since 2001-02-30"), "no date");
  EXPECT_EQ(decoded(9.97e36, "days since 2001-01-01"), "no date");
  EXPECT_EQ(decoded(NAN, "months since 2001-01-01"), "no date");
}

TEST(TimeUnitText, AnySpellingOfAnOriginGivesItsMoment) {
  EXPECT_TRUE(rc::check([] {
    const auto calendar = static_cast<Calendar>(any_of(0, 3));
    const Day day = any_of(-600'000, 600'000);
    const Date date = to_date(day, calendar);
    const int hour = any_of(0, 23);
    const int zone = any_of(-12, 12);
    const int count = any_of(-10'000, 10'000);
    const auto [name, seconds] = *rc::gen::element(std::pair<std::string, int>{"minutes", 60},
                                                   std::pair<std::string, int>{"hr", 3600},
                                                   std::pair<std::string, int>{"DAYS", 86'400});
    const std::string text =
        any_of(0, 1) == 0
            ? fmt::format("{} since {}T{:02}:00:00{:+03}:00", name, to_string(date), hour, zone)
            : fmt::format(" {}  since {}-{}-{} {}:0:0.0 {}", name, date.year, date.month, date.day,
                          hour, zone);
    const Seconds expected =
        day * seconds_per_day + Seconds{hour - zone} * 3600 + Seconds{count} * seconds;
    RC_ASSERT(decoded(count, text, calendar) == moment_text(expected, calendar));
  }));
}

TEST(TimeUnitText, DatesInDigitsAndWholeMonthsLandOnTheirDay) {
  EXPECT_TRUE(rc::check([] {
    const auto calendar = static_cast<Calendar>(any_of(0, 3));
    const Date date{any_of(1600, 2300), any_of(1, 12), any_of(1, 28)};
    const std::string expected = to_string(date) + " 00:00";
    RC_ASSERT(decoded(date.year * 10'000 + date.month * 100 + date.day, "day as %Y%m%d.%f",
                      calendar) == expected);
    RC_ASSERT(decoded((date.year - 1901) * 12 + date.month - 1,
                      fmt::format("months since 1901-1-{}", date.day), calendar) == expected);
  }));
}

TEST(PathPatterns, AFilledPatternGivesBackItsYearAndMonth) {
  EXPECT_TRUE(rc::check([] {
    const auto filler = [] {
      return *rc::gen::container<std::string>(rc::gen::elementOf(std::string("ab 059_-.é\\(}")));
    };
    const std::string pattern = "/d" + filler() + "{year}/f" + filler() + "{month}" + filler() +
                                (any_of(0, 1) == 0 ? "{year}" : "");
    const int year = any_of(1, 9999);
    const int month = any_of(1, 12);
    const std::string path = fill_pattern(pattern, year, month);
    const auto match = match_path(pattern, path);
    RC_ASSERT(match && match->year == year && match->month == month);
    RC_ASSERT(!match_path(pattern, path + "x"));
  }));
}

TEST(PathPatterns, WildcardsAndMarksTogether) {
  EXPECT_EQ(match_path("t_*{year}*.nc", "t_20220131.nc").value_or(PathMatch{}).year, 2022);
  EXPECT_EQ(match_path("{year}{month}??.nc", "20221103.nc").value_or(PathMatch{}).month, 11);
  EXPECT_FALSE(match_path("{year}/t_{year}.nc", "2021/t_2022.nc"));
  EXPECT_FALSE(match_path("{month}.nc", "13.nc"));
  EXPECT_FALSE(match_path("*.nc", "a/b.nc"));
  EXPECT_FALSE(match_path("*.nc", "._resource_fork.nc"));
}

TEST(PathPatterns, BracketsInARealNameStandForThemselves) {
  const test::Scratch scratch;
  scratch.write("données [v2]/t_2021.nc", "");
  scratch.write("données [v2]/t_2022.nc", "");
  scratch.write("données [v2]/t_notes.nc", "");
  const auto matches = find_paths(scratch / "données [v2]/t_{year}.nc");
  ASSERT_EQ(matches.size(), 2U);
  EXPECT_EQ(matches[1].year, 2022);
  EXPECT_EQ(find_paths(scratch / "d*/t_202[2-9].nc").size(), 1U);
}

TEST(UnitText, Temperatures) {
  for (const char* text : {"C", "deg C", "degC", "°C", "degrees_Celsius"}) {
    EXPECT_EQ(to_celsius(text).value_or(Conversion{0})(25), 25) << text;
  }
  EXPECT_NEAR(to_celsius("degK").value_or(Conversion{})(300), 26.85, 1e-12);
  EXPECT_NEAR(to_celsius("degF").value_or(Conversion{})(212), 100, 1e-12);
  EXPECT_NEAR(to_celsius("0.1 K").value_or(Conversion{})(3000), 26.85, 1e-9);
  EXPECT_NEAR(to_celsius("0.1 degC").value_or(Conversion{})(250), 25, 1e-9);
  for (const char* text : {"m", "1/K", "warm", ""}) EXPECT_FALSE(to_celsius(text)) << text;
}

TEST(UnitText, Rain) {
  const auto expect = [](const char* text, double millimetres, WaterUnit::Per per) {
    const WaterUnit unit = parse_water_unit(text).value_or(WaterUnit{0});
    EXPECT_NEAR(unit.millimetres, millimetres, 1e-9 * millimetres) << text;
    EXPECT_EQ(unit.per, per) << text;
  };
  expect("kg/(m^2)", 1, WaterUnit::Per::step);
  expect("inches", 25.4, WaterUnit::Per::step);
  expect("kg m**-2 s**-1", 86'400, WaterUnit::Per::day);
  expect("m s-1", 8.64e7, WaterUnit::Per::day);
  expect("mm/hr", 24, WaterUnit::Per::day);
  for (const char* text : {"K", "1/mm", "wet", "1"}) EXPECT_FALSE(parse_water_unit(text)) << text;
}

TEST(UnitText, People) {
  for (const char* text : {"km-2", "1/km2", "people/km²", "Persons per square kilometer"}) {
    EXPECT_TRUE(parse_people_unit(text).value_or(PeopleUnit{}).is_density) << text;
  }
  for (const char* text : {"Persons", "number of people", "people per pixel"}) {
    EXPECT_FALSE(parse_people_unit(text).value_or(PeopleUnit{true}).is_density) << text;
  }
  EXPECT_EQ(parse_people_unit("ha-1").value_or(PeopleUnit{}).scale, 100);
  for (const char* text : {"", "1", "K", "people per mile"}) {
    EXPECT_FALSE(parse_people_unit(text)) << text;
  }
}

}  // namespace
}  // namespace aedescast::ingest
