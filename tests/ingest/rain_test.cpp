#include "gridded.h"

namespace aedescast::ingest {
namespace {

class Rain : public Gridded {
 protected:
  /// Takes the rain from this file, and clean temperature on the same grid.
  void use_rain(const GriddedFile& rain, Day first = sample_start, std::size_t days = 6) {
    GriddedFile clean = daily_file(first, days);
    clean.latitudes = rain.latitudes;
    clean.longitudes = rain.longitudes;
    inputs.temperature.paths = {write(clean)};
    inputs.precipitation.paths = {write(rain)};
  }

  static GriddedFile every(int hours, Product product, Day first = sample_start,
                           std::size_t days = 6) {
    return without(hourly_file(product, first, days),
                   [=](double time) { return std::fmod(time, hours) != 0; });
  }

  /// January to March 2021, at 20, 21 and 22 °C, with 2, 3 and 4 of some unit of rain.
  static GriddedFile monthly(const std::string& unit, double scale) {
    GriddedFile file;
    file.times = {0, 1, 2};
    file.time_attributes = {{"units", "months since 2021-1-1"}};
    file.variables = {
        {"t2m", [](double month, double, double) { return 20 + month; }, {{"units", "deg C"}}},
        {"tp",
         [=](double month, double, double) { return (2 + month) * scale; },
         {{"units", unit}}}};
    return file;
  }

  static constexpr Day last = sample_start + 5;
};

TEST_F(Rain, MidnightTotalsBelongToTheDayBefore) {
  use_rain(every(24, Product::era5_land));
  open();
  expect_sample();
  EXPECT_THAT(said(), HasSubstr("is taken as ERA5-Land's total for the day before"));
}

TEST_F(Rain, TemperatureAtOneHourIsNoDailyMean) {
  open(every(24, Product::era5_land));
  EXPECT_THAT(said(), HasSubstr("temperature at 00:00 UTC only, which is no daily mean"));
}

TEST_F(Rain, RunningTotalsEveryFewHoursAreWhole) {
  open(every(6, Product::era5_land));
  expect_sample();
}

TEST_F(Rain, SamplesOfEra5AreRefusedUntilTheUserChooses) {
  GriddedFile midnight = every(24, Product::era5);
  midnight.latitudes = spaced(10, 0.25, 3);
  midnight.longitudes = spaced(76, 0.25, 4);
  EXPECT_THAT(refusal(midnight),
              AllOf(HasSubstr("sample"), HasSubstr("input.precipitation.accumulation")));
  const GriddedFile three_hourly = every(3, Product::era5);
  EXPECT_THAT(refusal(three_hourly), AllOf(HasSubstr("3-hourly"), HasSubstr("sample")));

  inputs.accumulation = Accumulation::per_step;
  open(three_hourly);
  EXPECT_NEAR(on(last).precipitation[0], millimetres(last) / 3, 1e-4);
  inputs.accumulation = Accumulation::automatic;
  inputs.precipitation.units = "m/h";
  open(three_hourly);
  expect_sample();
}

TEST_F(Rain, UnmarkedDailyMetresAreAmbiguous) {
  GriddedFile file = every(24, Product::era5_land);
  file.variables[1].attributes.erase("GRIB_stepType");
  use_rain(file);
  EXPECT_THAT(refusal(), HasSubstr("nothing says which day's rain that is"));
  inputs.accumulation = Accumulation::since_midnight;
  open();
  expect_sample();
  inputs.accumulation = Accumulation::daily;
  open();
  EXPECT_NEAR(on(last).precipitation[0], millimetres(last - 1), 1e-4);
}

TEST_F(Rain, DipsFromRoundingDoNotHideARunningTotal) {
  GriddedFile file = hourly_file(Product::era5_land);
  // On the dry day these are the only changes, and they fall as much as they rise.
  alter(file.variables[1],
        [](double value, double hours) { return value + (std::fmod(hours, 2) == 1 ? 9e-7 : 0); });
  open(file);
  expect_sample();
}

TEST_F(Rain, AChoiceAgainstTheValuesIsObeyedWithAWarning) {
  inputs.accumulation = Accumulation::per_step;
  open(hourly_file(Product::era5_land));
  EXPECT_GT(on(last).precipitation[0], 10 * millimetres(last));
  EXPECT_THAT(said(), HasSubstr("its values look like \"since_midnight\""));
  inputs.accumulation = Accumulation::daily;
  EXPECT_THAT(refusal(), HasSubstr("hourly steps in m, which cannot be \"daily\""));
}

TEST_F(Rain, AFileOfTheOtherKindAmongTheRestIsRefused) {
  write(hourly_file(Product::era5, sample_start, 10), "a1.nc");
  write(hourly_file(Product::era5_land, sample_start + 10, 10), "a2.nc");
  EXPECT_THAT(refusal(scratch / "a?.nc"),
              HasSubstr("a2.nc: its rain looks like \"since_midnight\""));
}

TEST_F(Rain, SteadyDrizzleIsNoRunningTotal) {
  GriddedFile file = hourly_file(Product::era5);
  alter(file.variables[1], [](double value, double) { return value * 0 + 1e-4; });
  open(file);
  EXPECT_NEAR(on(last).precipitation[0], 2.4, 1e-5);
}

TEST_F(Rain, TheLastDayTakesWhatThereIsWithoutItsClosingStamp) {
  const auto closing = [](double hours) { return hours == 24.0 * (last + 1); };
  double until_eleven = 0;
  for (const Product product : {Product::era5_land, Product::era5}) {
    const GriddedFile file = without(hourly_file(product), closing);
    open(file);
    if (product == Product::era5_land) {
      until_eleven = 1000 * file.variables[1].value(file.times.back(), 10, 76.1);
    }
    EXPECT_EQ(period().last, last);
    EXPECT_NEAR(on(last).precipitation[0], until_eleven, 1e-4);
    EXPECT_TRUE(source->domain().last_day_is_provisional);
    EXPECT_THAT(said(), HasSubstr("2021-03-06; that day gets the rain up to 23:00"));
  }
  EXPECT_LT(until_eleven, millimetres(last) - 0.01);
  open(without(every(24, Product::era5_land), closing));
  EXPECT_EQ(on(last).precipitation[0], 0);
  EXPECT_THAT(said(), HasSubstr("that day gets 0"));
}

TEST_F(Rain, PartsOfDaysAtEitherEndAreLeftOut) {
  open(without(hourly_file(Product::era5), [](double hours) {
    return hours < 24.0 * sample_start + 5 || hours > 24.0 * last + 22;
  }));
  expect_sample({sample_start + 1, last - 1});
  EXPECT_FALSE(source->domain().last_day_is_provisional);
}

TEST_F(Rain, SumsThatCdoMadeOfAPartOfADayAreLeftOut) {
  GriddedFile file = daily_file();
  file.bounds = [](double day) {
    return std::pair{day + (day == sample_start ? 20 / 24.0 : 0),
                     day + (day == last ? 22 : 23) / 24.0};
  };
  open(file);
  expect_sample({sample_start + 1, last});
}

TEST_F(Rain, ASumOfRunningTotalsGetsAWarning) {
  GriddedFile file = every(24, Product::era5_land);
  file.variables[1].attributes["cell_methods"] = "valid_time: sum";
  open(file);
  EXPECT_THAT(said(), HasSubstr("about 12 times too much"));
}

TEST_F(Rain, DecemberClosesInTheNextYearsFile) {
  const Day new_year = gregorian(2022, 1, 1);
  const GriddedFile both = hourly_file(Product::era5_land, new_year - 3, 5);
  write(without(both, [&](double hours) { return hours >= 24.0 * new_year; }), "era5_2021.nc");
  request.first_year = request.last_year = 2021;
  open(scratch / "era5_{year}.nc");
  EXPECT_TRUE(source->domain().last_day_is_provisional);

  write(without(both, [&](double hours) { return hours < 24.0 * new_year; }), "era5_2022.nc");
  open(scratch / "era5_{year}.nc");
  expect_sample({new_year - 3, new_year + 1});
  EXPECT_THAT(said(), Not(HasSubstr("warning")));
}

TEST_F(Rain, MonthlyMeansAreRatesAndTemperatureIsInterpolated) {
  open(monthly("m", 1e-3));
  EXPECT_EQ(period(), (Period{gregorian(2021, 1, 1), gregorian(2021, 3, 31)}));
  EXPECT_NEAR(on(gregorian(2021, 1, 31)).precipitation[0], 2, 1e-6);
  EXPECT_NEAR(on(gregorian(2021, 2, 1)).precipitation[0], 3, 1e-6);
  EXPECT_EQ(on(gregorian(2021, 1, 3)).temperature[0], 20);
  EXPECT_EQ(on(gregorian(2021, 1, 16)).temperature[0], 20);
  EXPECT_NEAR(on(gregorian(2021, 1, 31)).temperature[0], 20 + 15 / 29.5, 1e-12);
  EXPECT_EQ(on(gregorian(2021, 3, 31)).temperature[0], 22);
  EXPECT_THAT(said(), HasSubstr("interpolated between the middles of the months"));
}

TEST_F(Rain, WeatherUpToTheKnownDayIgnoresLaterMonths) {
  const Day date = gregorian(2021, 3, 30);
  GriddedFile file = monthly("m", 1e-3);
  open(file);
  const Day known = source->known_by(date);
  EXPECT_EQ(known, gregorian(2021, 2, 14));
  EXPECT_EQ(source->known_by(date + 1), gregorian(2021, 3, 16));
  const double on_known = on(known).temperature[0];
  const double on_next = on(known + 1).temperature[0];
  alter(file.variables[0], [](double value, double month) { return month == 2 ? 35 : value; });
  open(file);
  EXPECT_EQ(on(known).temperature[0], on_known);
  EXPECT_NE(on(known + 1).temperature[0], on_next);

  use_rain(file, gregorian(2021, 1, 1), 90);
  open();
  EXPECT_EQ(source->known_by(date), gregorian(2021, 2, 28));
  open(hourly_file(Product::era5_land));
  EXPECT_EQ(source->known_by(last - 1), last - 1);
}

TEST_F(Rain, MonthlyMillimetresNeedAChoice) {
  EXPECT_THAT(refusal(monthly("mm", 28)), HasSubstr("each month's total or its mean"));
  open(monthly("mm/month", 28));
  EXPECT_NEAR(on(gregorian(2021, 2, 9)).precipitation[0], 3, 1e-6);
  inputs.accumulation = Accumulation::per_step;
  open(monthly("mm", 28));
  EXPECT_NEAR(on(gregorian(2021, 2, 9)).precipitation[0], 3, 1e-6);
}

TEST_F(Rain, SmallNegativeAmountsAreZeroAndLargeOnesAreErrors) {
  GriddedFile file = daily_file();
  alter(file.variables[1], [](double value, double) { return value == 0 ? -0.004 : value; });
  open(file);
  expect_sample();
  alter(file.variables[1], [](double value, double) { return value < 0 ? -3 : value; });
  EXPECT_THAT(refusal(file), HasSubstr("on 2021-03-04 is -3 mm, and rain cannot be negative"));
}

TEST_F(Rain, MetresAndMillimetresAreNotMistakenForEachOther) {
  GriddedFile file = daily_file(sample_start, 10);
  file.time_attributes["time_shift"] = "0 days 00:00:00";
  file.variables[1].attributes["units"] = "m";
  EXPECT_THAT(refusal(file), HasSubstr("mm when read as 'm', which is implausible"));

  file.variables[1].attributes["units"] = "mm";
  alter(file.variables[1], [](double value, double) { return value / 1000; });
  EXPECT_THAT(refusal(file), HasSubstr("looks like metres"));
  inputs.precipitation.units = "m";
  open(file);
  expect_sample({sample_start, sample_start + 9});
}

TEST_F(Rain, ADesertIsNotTakenForMetres) {
  GriddedFile file = daily_file(sample_start, 60);
  // Too much for metres, and then too seldom.
  for (const int every : {1, 30}) {
    file.variables[1].value = [=](double day, double, double) {
      return (static_cast<Day>(day) - sample_start) % every == 0 ? 0.25 : 0;
    };
    open(file);
    EXPECT_EQ(on(sample_start).precipitation[0], 0.25);
    EXPECT_THAT(said(), HasSubstr("as in a desert"));
    EXPECT_EQ(said().find("metres") == std::string::npos, every == 1);
  }
  file.times = {gregorian(2021, 1, 1) + 0.0, gregorian(2021, 2, 1) + 0.0,
                gregorian(2021, 3, 1) + 0.0};
  file.variables[1].attributes["units"] = "mm day-1";
  for (const double mean : {0.25, 0.0078125}) {
    file.variables[1].value = [=](double, double, double) { return mean; };
    open(file);
    EXPECT_EQ(on(gregorian(2021, 2, 10)).precipitation[0], mean);
  }
}

}  // namespace
}  // namespace aedescast::ingest
