#include "gridded.h"

namespace aedescast::ingest {
namespace {

class Coverage : public Gridded {
 protected:
  static GriddedFile year_file(int year) {
    const Period days = year_period(year, Calendar::standard);
    return daily_file(days.first, static_cast<std::size_t>(days.days()));
  }

  static GriddedFile lacking(Period days, GriddedFile file = daily_file()) {
    return without(std::move(file), [=](double day) { return days.contains(Day(day)); });
  }
};

TEST_F(Coverage, ManyFilesAYearInFoldersByYear) {
  for (const auto& [name, days] :
       {std::pair{"2020/m12.nc", month_period(2020, 12, Calendar::standard)},
        std::pair{"2021/m01.nc", month_period(2021, 1, Calendar::standard)},
        std::pair{"2021/m02.nc", Period{gregorian(2021, 2, 1), gregorian(2021, 2, 9)}}}) {
    write(daily_file(days.first, static_cast<std::size_t>(days.days())), name);
  }
  open(scratch / "{year}/m{month}.nc");
  expect_sample({gregorian(2020, 12, 1), gregorian(2021, 2, 9)});
  EXPECT_EQ(source->domain().files.size(), 3U);
}

TEST_F(Coverage, OnlyTheYearsWantedAndTheNextAreOpened) {
  scratch.write("w_2019.nc", "broken");
  write(year_file(2020), "w_2020.nc");
  write(year_file(2021), "w_2021.nc");
  scratch.write("w_2022.nc", "broken");
  request.first_year = request.last_year = 2020;
  open(scratch / "w_{year}.nc");
  expect_sample({gregorian(2020, 1, 1), gregorian(2021, 12, 31)});
}

TEST_F(Coverage, AYearWithoutAFileIsNamed) {
  write(year_file(2020), "w_2020.nc");
  write(year_file(2022), "w_2022.nc");
  EXPECT_THAT(refusal(scratch / "w_{year}.nc"), HasSubstr("w_2021.nc: no such file"));
  request.first_year = 2022;
  request.last_year = 2023;
  EXPECT_THAT(refusal(), HasSubstr("w_2023.nc: no such file"));
}

TEST_F(Coverage, GapsOutsideTheYearsWantedDoNoHarm) {
  GriddedFile file = daily_file(gregorian(2019, 12, 1), 500);
  file = lacking({gregorian(2019, 12, 5), gregorian(2019, 12, 20)}, file);
  file = lacking({gregorian(2021, 2, 1), gregorian(2021, 2, 20)}, file);
  request.first_year = request.last_year = 2020;
  open(file);
  expect_sample({gregorian(2020, 1, 1), gregorian(2021, 1, 31)});
  request.first_year = request.last_year = 2030;
  EXPECT_THAT(refusal(), HasSubstr("only from 2019-12-01 to 2021-04-13"));
}

TEST_F(Coverage, AYearThatIsNotFollowedByTheNextLacksOnlyItsClosingRain) {
  const Day new_year = gregorian(2021, 1, 1);
  write(without(hourly_file(Product::era5, new_year - 3, 3),
                [&](double hours) { return hours == 24.0 * new_year; }),
        "a.nc");
  write(hourly_file(Product::era5, gregorian(2022, 1, 1), 3), "b.nc");
  request.first_year = request.last_year = 2020;
  open(scratch / "*.nc");
  EXPECT_EQ(period(), (Period{new_year - 3, new_year - 1}));
  EXPECT_TRUE(source->domain().last_day_is_provisional);
  request.first_year = request.last_year = 2022;
  open();
  expect_sample({gregorian(2022, 1, 1), gregorian(2022, 1, 3)});
}

TEST_F(Coverage, AShortGapIsFilledAndNamed) {
  open(lacking({sample_start + 1, sample_start + 3}));
  EXPECT_THAT(said(), HasSubstr("temperature is missing from 2021-03-02 to 2021-03-04"));
  EXPECT_EQ(on(sample_start + 3).temperature, on(sample_start).temperature);
  EXPECT_EQ(on(sample_start + 2).precipitation, land().field(0));
  EXPECT_NEAR(on(sample_start + 4).temperature[0], celsius(sample_start + 4), 1e-5);
}

TEST_F(Coverage, ALongGapIsRefusedOnOpening) {
  const std::string path =
      write(lacking({sample_start + 1, sample_start + 4}, daily_file(sample_start, 7)));
  EXPECT_THAT(test::error_from<InputError>([&] { open(path); }),
              AllOf(HasSubstr(path), HasSubstr("from 2021-03-02 to 2021-03-05, a gap of 4 days"),
                    HasSubstr("input.max_gap_days")));
  inputs.max_gap_days = 4;
  open();
  EXPECT_EQ(period().days(), 7);
}

TEST_F(Coverage, MissingValuesInOneCellAreAGapThere) {
  GriddedFile file = daily_file();
  for (FileVariable& variable : file.variables) {
    variable.value = [whole = variable.value](double day, double north, double east) {
      const bool is_lost =
          north == 10.2 && east == 76.3 && day > sample_start && day < sample_start + 3;
      return is_lost ? NAN : whole(day, north, east);
    };
  }
  open(file);
  const DayWeather weather = on(sample_start + 2);
  EXPECT_NEAR(weather.temperature[10], celsius(sample_start, 10), 1e-5);
  EXPECT_EQ(weather.precipitation[10], 0);
  EXPECT_NEAR(weather.temperature[9], celsius(sample_start + 2, 9), 1e-5);
  EXPECT_THAT(said(), HasSubstr("rain is missing on 2021-03-03 in 1 of 11 cells"));
  inputs.max_gap_days = 1;
  EXPECT_THAT(refusal(), HasSubstr("missing at 10.2°N 76.3°E from 2021-03-02 to 2021-03-03"));
}

TEST_F(Coverage, AMissingHourCostsOnlyThatHoursRain) {
  const Day day = sample_start + 2;
  const double noon = 24.0 * day + 12;
  const GriddedFile whole = hourly_file(Product::era5);
  open(without(whole, [&](double hours) { return hours == noon; }));
  EXPECT_NEAR(on(day).precipitation[0],
              millimetres(day) - 1000 * whole.variables[1].value(noon, 10, 76.1), 1e-4);
  EXPECT_THAT(said(), HasSubstr("hourly rain is missing on 2021-03-03"));
  open(without(hourly_file(Product::era5_land), [&](double hours) { return hours == noon; }));
  EXPECT_NEAR(on(day).precipitation[0], millimetres(day), 1e-4);
}

TEST_F(Coverage, FilesMayShareAStampButNotASeries) {
  write(hourly_file(Product::era5, sample_start, 2), "a1.nc");
  write(hourly_file(Product::era5, sample_start + 2, 4), "a2.nc");
  open(scratch / "a*.nc");
  expect_sample();
  write(hourly_file(Product::era5, sample_start + 2, 4), "a2 (copy).nc");
  EXPECT_THAT(refusal(), AllOf(HasSubstr("a2 (copy).nc"), HasSubstr("narrow")));
}

TEST_F(Coverage, LaterFilesAreCheckedOnOpening) {
  write(daily_file(), "a1.nc");
  const auto opening = [&](const GriddedFile& later) {
    write(later, "a2.nc");
    return test::error_from<InputError>([&] { open(scratch / "a?.nc"); });
  };
  GriddedFile later = daily_file(sample_start + 6);
  later.latitudes = spaced(20, 0.1, 3);
  EXPECT_THAT(opening(later), AllOf(HasSubstr("a2.nc: has 3 × 4"), HasSubstr("same area")));
  later = daily_file(sample_start + 6);
  later.time_attributes["calendar"] = "noleap";
  EXPECT_THAT(opening(later), HasSubstr("a2.nc: is in the noleap calendar"));
  later = daily_file(sample_start + 6);
  alter(later.variables[0], [](double value, double) { return value + 273.15; });
  EXPECT_THAT(opening(later), AllOf(HasSubstr("a2.nc: t2m"), HasSubstr("look like kelvin")));
}

}  // namespace
}  // namespace aedescast::ingest
