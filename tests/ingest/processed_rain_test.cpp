#include "gridded.h"
#include "netcdf_editor.h"

// Rain as it is after a step or two with CDO or xarray.
namespace aedescast::ingest {
namespace {

class ProcessedRain : public Gridded {
 protected:
  static constexpr std::size_t days = 90;
  const Day first = gregorian(2021, 1, 1);
  const Day in_february = gregorian(2021, 2, 10);

  /// Takes rain from this file, and clean temperature on the same grid.
  void use(GriddedFile rain, const std::string& history = "") {
    source.reset();
    GriddedFile clean = daily_file(first, days);
    clean.latitudes = rain.latitudes;
    clean.longitudes = rain.longitudes;
    rain.variables.erase(rain.variables.begin(), rain.variables.end() - 1);
    inputs.temperature.paths = {write(clean)};
    inputs.precipitation.paths = {write(rain)};
    NetcdfEditor(inputs.precipitation.paths[0]).text("", "history", history);
  }

  double rain_on(Day day, const GriddedFile& rain, const std::string& history = "") {
    use(rain, history);
    open();
    return on(day).precipitation[0];
  }

  std::string refusal_of(const GriddedFile& rain, const std::string& history = "") {
    use(rain, history);
    return refusal();
  }

  /// ERA5's attributes and grid, or ERA5-Land's, with this value on each day.
  GriddedFile by_day(const std::function<double(Day)>& metres, const std::string& method = "",
                     double degrees = 0.25) const {
    GriddedFile file = daily_file(first, days);
    file.latitudes = spaced(20, degrees, 3);
    file.longitudes = spaced(76, degrees, 4);
    file.variables = {{"tp",
                       [=](double day, double, double) { return metres(static_cast<Day>(day)); },
                       {{"units", "m"}, {"GRIB_stepType", "accum"}}}};
    if (method.empty()) return file;
    file.variables[0].attributes["cell_methods"] = "valid_time: " + method;
    file.bounds = [](double day) { return std::pair{day, day + 23 / 24.0}; };
    return file;
  }

  GriddedFile by_month(double metres, const std::string& method = "") const {
    GriddedFile file = by_day(always(metres), method);
    file.times = {first + 0.0, first + 31.0, first + 59.0};
    if (method.empty()) return file;
    file.bounds = [](double day) {
      return std::pair{day, month_of(static_cast<Day>(day), Calendar::standard).last + 23 / 24.0};
    };
    return file;
  }

  static std::function<double(Day)> always(double value) {
    return [value](Day) { return value; };
  }

  /// Metres: 12 mm on every fourth day.
  static double shower(Day day) { return day % 4 == 0 ? 0.012 : 0; }

  /// The sample's rain in running totals that restart every so many hours, from `offset` o'clock.
  GriddedFile running(int every, int offset) const {
    GriddedFile file = hourly_file(Product::era5, first, 12);
    const double start = file.times.front();
    file.variables[1].value = [=, amount = file.variables[1].value](double hours, double y,
                                                                    double x) {
      double total = 0 * amount(hours, y, x);
      for (auto hour = static_cast<int>(hours - start); hour > 0; --hour) {
        total += amount(start + hour, y, x);
        if ((hour + every - 1 - offset) % every == 0) break;
      }
      return total;
    };
    return file;
  }
};

TEST_F(ProcessedRain, AMeanOfHoursIsScaledToItsDay) {
  EXPECT_NEAR(rain_on(first, by_day(always(2e-4), "mean")), 4.8, 1e-5);
  EXPECT_THAT(said(), AllOf(HasSubstr("read as m/h"), Not(HasSubstr("warning"))));
  GriddedFile download = by_day(always(2e-4));
  download.time_attributes["time_shift"] = "0 days 00:00:00";
  EXPECT_NEAR(rain_on(first, download, "temporal.daily_reduce(tp_0, how=mean, **{})"), 4.8, 1e-5);
  EXPECT_NEAR(rain_on(first, download, "temporal.daily_reduce(tp_0, how=sum, **{})"), 0.2, 1e-5);
  EXPECT_THAT(refusal_of(download, "temporal.daily_reduce(tp_0, how=max, **{})"),
              HasSubstr("maximum"));
}

TEST_F(ProcessedRain, AMeanOfAFewHoursIsScaledToItsStep) {
  GriddedFile file = by_day(always(2e-4));
  file.times = spaced(first, 0.125, 24);
  file.bounds = [](double day) { return std::pair{day, day + 2 / 24.0}; };
  EXPECT_NEAR(rain_on(first, file, "cdo timselmean,3 a b"), 4.8, 1e-5);
  EXPECT_NEAR(rain_on(first, file, "cdo timselsum,3 a b"), 1.6, 1e-5);
}

TEST_F(ProcessedRain, AMeanThatWasScaledAlreadyIsNotScaledAgain) {
  EXPECT_NEAR(rain_on(first, by_day(always(1e-3), "mean"), "cdo mulc,24 -daymean a b"), 1, 1e-5);
  EXPECT_NEAR(rain_on(first, by_day(always(5e-3), "mean")), 5, 1e-5);
  EXPECT_THAT(said(), HasSubstr("implausibly wet"));
}

TEST_F(ProcessedRain, HistoryOutweighsTheCellMethodsThatCdoLeavesBehind) {
  EXPECT_NEAR(rain_on(in_february, by_month(1e-4, "mean"), "cdo monmean a b"), 2.4, 1e-5);
  EXPECT_NEAR(rain_on(in_february, by_month(1e-3, "sum"), "cdo monmean b c\ncdo daysum a b"), 1,
              1e-5);
  EXPECT_NEAR(rain_on(in_february, by_month(28e-4, "mean"), "cdo monsum b c\ncdo daymean a b"), 2.4,
              1e-5);
  EXPECT_NEAR(rain_on(in_february, by_month(28e-3, "sum"), "cdo monsum a b"), 1, 1e-5);
  EXPECT_NEAR(rain_on(in_february, by_month(28e-3), "cdo muldpm a b"), 1, 1e-5);
}

TEST_F(ProcessedRain, EachChoiceInARefusalGivesWhatItSays) {
  EXPECT_THAT(
      refusal_of(by_month(1e-4, "mean")),
      AllOf(HasSubstr(
                "units = \"m/h\" for the mean (time: mean) of shorter steps, which makes 877 mm"),
            HasSubstr("\"daily_rate\" for the rain of a day, which makes 36.5 mm")));
  inputs.precipitation.units = "m/h";
  open();
  EXPECT_NEAR(on(first).precipitation[0], 2.4, 1e-5);
  inputs.precipitation.units.clear();
  inputs.accumulation = Accumulation::daily_rate;
  open();
  EXPECT_NEAR(on(first).precipitation[0], 0.1, 1e-5);
}

TEST_F(ProcessedRain, AnUnmarkedMonthlySumIsToldOnlyWhereNothingElseIsPossible) {
  EXPECT_NEAR(rain_on(in_february, by_month(0.14)), 5, 1e-5);
  EXPECT_THAT(refusal_of(by_month(0.014)),
              AllOf(HasSubstr("\"per_step\""), HasSubstr("\"daily_rate\"")));
}

TEST_F(ProcessedRain, ASumOfRatesKeepsTheirUnit) {
  GriddedFile file = by_month(28, "sum");
  file.variables[0].attributes = {{"units", "mm/day"}, {"cell_methods", "time: sum"}};
  file.bounds = [](double day) {
    return std::pair{day, month_of(static_cast<Day>(day), Calendar::standard).last + 0.0};
  };
  EXPECT_NEAR(rain_on(in_february, file, "cdo monsum a b"), 1, 1e-5);
  EXPECT_THAT(refusal_of(file), HasSubstr("units = \"mm/month\" for a sum of rates"));
  file.bounds = by_month(0, "sum").bounds;
  EXPECT_NEAR(rain_on(in_february, file, "cdo monsum -daysum a b"), 1, 1e-5);
  file = by_day(always(24 * 5 / 86'400.0), "sum");
  file.variables[0].attributes["units"] = "kg m-2 s-1";
  EXPECT_NEAR(rain_on(first, file), 5, 1e-5);
}

TEST_F(ProcessedRain, FilesOfMeansAndOfSumsMayFollowEachOther) {
  use(without(by_day(always(2e-4), "mean"), [&](double day) { return day >= in_february; }));
  inputs.precipitation.paths.push_back(
      write(without(by_day(always(3e-3), "sum"), [&](double day) { return day < in_february; })));
  open();
  EXPECT_NEAR(on(in_february - 1).precipitation[0], 4.8, 1e-5);
  EXPECT_NEAR(on(in_february).precipitation[0], 3, 1e-5);
}

TEST_F(ProcessedRain, RunningTotalsMayRestartAtAnyHourOrNever) {
  for (const auto& [every, offset] :
       {std::pair{24, 7}, {24, 19}, {6, 0}, {12, 6}, {120, 0}, {10'000, 0}}) {
    SCOPED_TRACE(std::to_string(every) + " " + std::to_string(offset));
    use(running(every, offset));
    open();
    expect_sample({first, first + 11}, 11, 1e-3);
    EXPECT_EQ(source->known_by(first + 3), first + 3);
  }
  rain_on(first, running(24, 7));
  EXPECT_THAT(said(), HasSubstr("reset after 07:00"));
}

TEST_F(ProcessedRain, RunningTotalsThatWereMovedBackAnHourKeepTheirDays) {
  GriddedFile file = hourly_file(Product::era5_land, first, 12);
  for (double& hours : file.times) --hours;
  file.variables[1].value = [total = file.variables[1].value](double hours, double y, double x) {
    return total(hours + 1, y, x);
  };
  use(file);
  open();
  expect_sample({first, first + 11});
}

TEST_F(ProcessedRain, DailyTotalsSinceTheStartAreDifferenced) {
  GriddedFile file = by_day([&](Day day) { return 0.1 * (day - first); }, "", 1);
  EXPECT_NEAR(rain_on(first + 80, file), 100, 1e-2);
  EXPECT_THAT(said(), HasSubstr("since the start"));

  file.variables[0].attributes.erase("GRIB_stepType");
  EXPECT_THAT(refusal_of(file), HasSubstr("\"since_start\""));
  inputs.accumulation = Accumulation::since_start;
  EXPECT_NEAR(rain_on(first, file), 100, 1e-2);
}

TEST_F(ProcessedRain, BoundsMaySayWhereEachTotalBegan) {
  GriddedFile file = by_day([&](Day day) { return 0.002 * (day - first); });
  file.times.erase(file.times.begin());
  file.bounds = [&](double day) { return std::pair{first + 0.0, day}; };
  EXPECT_NEAR(rain_on(first, file), 2, 1e-4);
  EXPECT_NEAR(on(in_february).precipitation[0], 2, 1e-4);
}

TEST_F(ProcessedRain, StatisticsOfRunningTotalsAreRefused) {
  const auto summed = [](Day day) { return shower(day - 1) + 12 * shower(day); };
  for (const char* method : {"sum", ""}) {
    EXPECT_THAT(refusal_of(by_day(summed, method, 0.1)), HasSubstr("12 times too much"));
  }
  GriddedFile old_download = by_day(summed, "sum", 0.1);
  old_download.variables[0].attributes.erase("GRIB_stepType");
  EXPECT_THAT(refusal_of(old_download), HasSubstr("12 times too much"));
  rain_on(first, by_day(summed, "sum", 0.5));
  EXPECT_THAT(said(), HasSubstr("like a statistic of ERA5-Land's running totals"));
  const auto highest = [](Day day) { return std::max(shower(day - 1), shower(day)); };
  EXPECT_THAT(refusal_of(by_day(highest, "maximum", 0.1)), HasSubstr("maximum of ERA5-Land's"));
  EXPECT_THAT(refusal_of(by_day(highest, "mean", 0.1)), HasSubstr("cannot be recovered"));
  EXPECT_THAT(refusal_of(by_day([](Day day) { return 30 * shower(day); }, "sum", 0.1),
                         "cdo daysum -shifttime,-1hour a b"),
              HasSubstr("is implausibly wet"));
  // Those of shifted or differenced totals are right.
  const Day wet = first + 4 - first % 4;
  EXPECT_NEAR(rain_on(wet, by_day(shower, "maximum", 0.1)), 12, 1e-5);
  EXPECT_NEAR(rain_on(wet, by_day(shower, "sum", 0.1), "cdo daysum -deltat a b"), 12, 1e-5);
  EXPECT_THAT(said(), Not(HasSubstr("warning")));
}

TEST_F(ProcessedRain, ThinnedRunningTotalsCloseAtMidnightInAnyUnit) {
  for (const double other : {0, 5, 23}) {
    GriddedFile file = without(hourly_file(Product::era5_land, first, 12), [&](double hours) {
      return std::fmod(hours, 24) != 0 && std::fmod(hours, 24) != other;
    });
    file.variables[1].attributes["units"] = "mm";
    alter(file.variables[1], [](double metres, double) { return 1000 * metres; });
    use(file);
    inputs.temperature.paths = {write(daily_file(first, 12))};
    open();
    expect_sample({first, first + 11});
  }
  const auto is_not_noon = [](double hours) { return std::fmod(hours, 24) != 12; };
  EXPECT_THAT(refusal_of(without(hourly_file(Product::era5_land, first), is_not_noon)),
              HasSubstr("lacks the rest of the day"));
}

TEST_F(ProcessedRain, AStampMovedBackASecondStaysInItsDay) {
  const Day wet = first + 4 - first % 4;
  GriddedFile file = by_day(shower, "", 0.1);
  for (double& day : file.times) day += 1 - 1.0 / 86'400;
  EXPECT_NEAR(rain_on(wet, file, "cdo shifttime,-1sec -selhour,0 a b"), 12, 1e-5);
  file.bounds = [](double day) { return std::pair{day, day}; };
  EXPECT_NEAR(rain_on(wet, file, "cdo daysum -shifttime,-1sec a b"), 12, 1e-5);
}

TEST_F(ProcessedRain, MonthsThatCdoMadeFromGribAreNotEcmwfsMeans) {
  GriddedFile file = by_month(2e-4);
  file.variables[0].attributes.erase("GRIB_stepType");
  EXPECT_NEAR(rain_on(in_february, file), 0.2, 1e-5);
  for (double& day : file.times) day += 14 + 11.5 / 24;
  EXPECT_THAT(refusal_of(file), HasSubstr("the mean of its hours"));
}

TEST_F(ProcessedRain, StatisticsOfAFewRunningTotalsAreNotTakenInSilence) {
  EXPECT_THAT(refusal_of(hourly_file(Product::era5_land, first, 12), "cdo timselsum,3,1 a b"),
              HasSubstr("a sum of ERA5-Land's running totals"));
  rain_on(first, hourly_file(Product::era5, first, 12), "cdo timselmean,3 a b");
  EXPECT_THAT(said(), HasSubstr("a sum or a mean over ERA5-Land's hours"));
}

TEST_F(ProcessedRain, ASpreadIsNoRain) {
  EXPECT_THAT(refusal_of(by_day(shower, "range")), HasSubstr("is a range"));
  EXPECT_THAT(refusal_of(by_day(shower), "cdo daystd a b"), HasSubstr("standard deviation"));
}

TEST_F(ProcessedRain, Era5InMillimetresIsDoubtedIfItCouldBeAMeanOfHours) {
  for (const double value : {2.0, 40.0}) {
    GriddedFile file = by_day([=](Day day) { return day % 4 == 0 ? value : 0; });
    file.variables[0].attributes["units"] = "mm";
    EXPECT_EQ(rain_on(first + 4 - first % 4, file), value);
    EXPECT_EQ(said().find("units = \"mm/h\"") != std::string::npos, value == 2);
  }
}

TEST_F(ProcessedRain, UnitsMayHoldASpanOfTime) {
  GriddedFile file = by_day(always(0.75));
  file.times = spaced(first, 0.125, 41);
  for (const char* unit :
       {"mm/3h", "mm 3h-1", "mm (3 hr)^-1", "kg m-2 3h-1", "mm per 3 hours", "mm/180min"}) {
    file.variables[0].attributes = {{"units", unit}};
    EXPECT_NEAR(rain_on(first + 1, file), 6, 1e-9) << unit;
  }
  file = by_month(56);
  for (const char* unit : {"kg m-2 month-1", "mm/mon", "0.1 cm/month"}) {
    file.variables[0].attributes = {{"units", unit}};
    EXPECT_NEAR(rain_on(in_february, file), 2, 1e-9) << unit;
  }
  file.variables[0].attributes = {{"units", "mm/2 weeks"}};
  EXPECT_THAT(refusal_of(file), HasSubstr("no unit of rain"));
}

TEST_F(ProcessedRain, MonthlyMeansByHourAreNoMeansOfTheDay) {
  const std::string by_hour = R"(cfgrib with {"stream": ["mnth"]})";
  EXPECT_THAT(refusal_of(by_month(1e-4), by_hour), HasSubstr("in the hour before 00:00 UTC only"));
  const std::string hourly_means = inputs.precipitation.paths[0];
  use(by_month(1e-3), R"(cfgrib with {"stream": ["moda"]})");
  inputs.precipitation.paths.push_back(hourly_means);
  EXPECT_THAT(refusal(), HasSubstr("another product"));

  GriddedFile file = by_month(1e-4);
  file.times = {first + 0.0, first + 0.5, first + 31.0, first + 31.5};
  EXPECT_THAT(refusal_of(file), HasSubstr("monthly means for 2 hours of the day"));

  // ERA5-Land's total at 00:00 is the whole day's.
  file = daily_file();
  file.times = {first + 1.0, first + 32.0};
  file.variables[1] = by_month(3e-3).variables[0];
  const std::string path = write(file);
  NetcdfEditor(path).text("", "history", by_hour);
  open(path);
  EXPECT_NEAR(on(first).precipitation[0], 3, 1e-6);
  EXPECT_THAT(said(), HasSubstr("temperature at 00:00 UTC only"));
}

}  // namespace
}  // namespace aedescast::ingest
