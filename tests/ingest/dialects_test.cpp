#include <rapidcheck.h>

#include "core/parallel.h"
#include "gridded.h"

namespace aedescast::ingest {
namespace {

using Dialects = Gridded;

TEST_F(Dialects, CleanDailyFile) {
  open(daily_file());
  expect_sample();
  EXPECT_THAT(said(), AllOf(HasSubstr("accumulation \"daily\""), Not(HasSubstr("warning"))));
  EXPECT_FALSE(source->domain().last_day_is_provisional);
  EXPECT_EQ(source->domain().files.size(), 1U);
}

TEST_F(Dialects, HourlyEra5) {
  open(hourly_file(Product::era5));
  expect_sample();
  EXPECT_THAT(said(), AllOf(HasSubstr("\"per_step\""), Not(HasSubstr("warning"))));
}

TEST_F(Dialects, HourlyEra5Land) {
  open(hourly_file(Product::era5_land));
  expect_sample();
  EXPECT_THAT(said(), AllOf(HasSubstr("\"since_midnight\""), Not(HasSubstr("warning"))));
}

TEST_F(Dialects, OldPackedDownloadWithTwoVersions) {
  GriddedFile file = hourly_file(Product::era5_land);
  file.dimensions = {"time", "expver", "latitude", "longitude"};
  file.classic = file.float_coordinates = true;
  file.string_variable = false;
  file.chunks.clear();
  file.last_final_time = file.times[100];
  for (FileVariable& variable : file.variables) variable.type = FileVariable::Type::packed;
  open(file);
  expect_sample({sample_start, sample_start + 5}, 11, 3e-4);  // a packing step is 4e-4
  EXPECT_EQ(land().grid().longitude.first, 76.0);
  EXPECT_EQ(land().grid().latitude.step, 0.1);
}

TEST_F(Dialects, EachFileIsUnpackedByItsOwnScaleAndUnit) {
  for (int part = 0; part < 3; ++part) {
    GriddedFile file = daily_file(sample_start + 2 * part, 2);
    for (FileVariable& variable : file.variables) variable.type = FileVariable::Type::packed;
    file.chunks = {1, 3, 4};
    if (part == 1) {
      file.variables[0].attributes["units"] = "degF";
      alter(file.variables[0], [](double value, double) { return value * 1.8 + 32; });
      file.variables[1].attributes["units"] = "cm";
      alter(file.variables[1], [](double value, double) { return value / 10; });
    }
    write(file, "part" + std::to_string(9 - part) + ".nc");
  }
  open(scratch / "part?.nc");
  expect_sample({sample_start, sample_start + 5}, 11, 3e-4);
}

TEST_F(Dialects, ZipNamedAsNetcdf) {
  GriddedFile instant = hourly_file(Product::era5);
  GriddedFile accumulated = instant;
  instant.variables.pop_back();
  accumulated.variables.erase(accumulated.variables.begin());
  open(test::write_zip(scratch / "download.nc",
                       {write(instant), write(accumulated), scratch.write("readme.txt", "hello")}));
  expect_sample();
}

TEST_F(Dialects, GribOfBothEditionsAndZipped) {
  GriddedFile file = hourly_file(Product::era5_land);
  file.variables[0].name = "2t";
  for (const int edition : {1, 2}) {
    SCOPED_TRACE(edition);
    const std::string path = file.write_grib(scratch / std::to_string(edition), edition);
    open(path);
    expect_sample();
    open(test::write_zip(path + "zipped", {path}));
    expect_sample();
  }
}

TEST_F(Dialects, CmipFluxWithBoundsInEachCalendar) {
  for (const Calendar calendar : {Calendar::noleap, Calendar::day_360, Calendar::standard}) {
    GriddedFile file = daily_file();
    // Stamped at the end of its day, as CESM does: only the bounds tell which day is meant.
    for (double& time : file.times) time += 1;
    file.bounds = [](double time) { return std::pair{time - 1, time}; };
    file.time_attributes["calendar"] = std::string(calendar_name(calendar));
    file.variables = {{"tas",
                       [](double time, double y, double x) {
                         return 273.15 + test::sample_celsius(Day(time) - 1, y, x);
                       },
                       {{"units", "K"}}},
                      {"pr",
                       [](double time, double y, double x) {
                         return test::sample_millimetres(Day(time) - 1, y, x) / 86'400;
                       },
                       {{"units", "kg m-2 s-1"}}}};
    for (FileVariable& variable : file.variables) variable.fill = 1e20;
    open(file);
    expect_sample();
    EXPECT_EQ(source->domain().calendar, calendar);
  }
}

TEST_F(Dialects, DailyStatisticsInMetres) {
  GriddedFile file = daily_file();
  file.time_attributes["time_shift"] = "0 days 00:00:00";
  file.variables[0].attributes["GRIB_stepType"] = "instant";
  file.variables[1].attributes = {{"units", "m"}, {"GRIB_stepType", "accum"}};
  alter(file.variables[1], [](double value, double) { return value / 1000; });
  open(file);
  expect_sample();
  EXPECT_THAT(said(), Not(HasSubstr("warning")));
}

TEST_F(Dialects, IntegerDates) {
  GriddedFile file = daily_file();
  file.dimensions[0] = "date";
  file.time_attributes = {{"units", "1"}};
  file.times = spaced(20'210'301, 1, 6);
  for (FileVariable& variable : file.variables) {
    variable.value = [daily = variable.value](double digits, double y, double x) {
      return daily(digits - 20'210'301 + sample_start, y, x);
    };
  }
  open(file);
  expect_sample();
}

TEST_F(Dialects, MinimaAndMaximaWithNoUnitsAndTheDefaultFill) {
  GriddedFile file = daily_file();
  file.variables = {file.variables[0], file.variables[0], file.variables[1]};
  for (std::size_t i = 0; i < 3; ++i) {
    file.variables[i].name = std::array{"tn", "tx", "rr"}[i];
    file.variables[i].attributes.clear();
    file.variables[i].default_fill = true;
  }
  alter(file.variables[0], [](double value, double) { return value - 3; });
  alter(file.variables[1], [](double value, double) { return value + 3; });
  inputs.temperature_min.paths = inputs.temperature_max.paths =
      inputs.precipitation.paths = {write(file)};
  open();
  expect_sample();
  EXPECT_THAT(said(),
              AllOf(HasSubstr("tn has no unit, and is taken as degC"),
                    HasSubstr("rr has no unit, and is taken as mm"), HasSubstr("midpoint")));
  EXPECT_TRUE(on(sample_start).minimum.empty());

  request.daily_range = true;
  open();
  expect_sample();
  EXPECT_NEAR(on(sample_start).maximum[4], celsius(sample_start, 4) + 3, 1e-5);

  inputs.temperature_min.variable = "tx";
  inputs.temperature_max.variable = "tn";
  EXPECT_THAT(refusal(), HasSubstr("maxima are below the minima"));
}

TEST_F(Dialects, DailyRangeComesFromHourlyValuesOrNotAtAll) {
  request.daily_range = true;
  open(hourly_file(Product::era5));
  const DayWeather weather = on(sample_start + 2);
  EXPECT_NEAR(weather.minimum[3], celsius(sample_start + 2, 3) - test::sample_amplitude, 1e-4);
  EXPECT_NEAR(weather.maximum[3], celsius(sample_start + 2, 3) + test::sample_amplitude, 1e-4);
  EXPECT_THAT(refusal(daily_file()), HasSubstr("input.temperature_min.path"));
}

TEST_F(Dialects, MissingValueBesideTheFillValue) {
  GriddedFile file = daily_file();
  file.variables[0].attributes["missing_value"] = -999.0;
  alter(file.variables[0], [](double value, double) { return std::isnan(value) ? -999 : value; });
  open(file);
  expect_sample();
}

TEST_F(Dialects, AnyStorageGivesTheSameDays) {
  EXPECT_TRUE(rc::check([&] {
    const auto pick = [](std::size_t count) {
      return *rc::gen::resize(100, rc::gen::inRange<std::size_t>(0, count));
    };
    GriddedFile file = daily_file();
    for (std::vector<double>* axis : {&file.times, &file.latitudes, &file.longitudes}) {
      if (pick(3) == 0) std::reverse(axis->begin(), axis->end());
    }
    file.chunks = {1 + pick(6), 1 + pick(3), 1 + pick(4)};
    if (pick(4) == 0) {
      file.dimensions.insert(file.dimensions.begin() + 1, "level");
      file.chunks.insert(file.chunks.begin() + 1, 1);
    }
    if (pick(3) == 0) {
      const std::size_t other = pick(3);
      std::swap(file.dimensions[other], file.dimensions.back());
      std::swap(file.chunks[other], file.chunks.back());
    }
    file.shuffle = pick(2) == 0;
    file.checksum = pick(5) == 0;
    if (pick(5) == 0) file.chunks.clear();
    for (FileVariable& variable : file.variables) variable.type = FileVariable::Type(pick(4));
    open(file);
    expect_sample({sample_start, sample_start + 5}, 11, 3e-4);
    RC_ASSERT(!HasFailure());
  }));
}

TEST_F(Dialects, DaysHaveTheSameBitsInAnyOrderAndOnAnyThreadCount) {
  GriddedFile file = without(daily_file(), [](double day) { return day == sample_start + 3; });
  file.latitudes = spaced(10, 0.1, 70);
  file.longitudes = spaced(76, 0.1, 70);
  file.chunks = {2, 32, 32};
  const std::string path = write(file);
  const int threads = thread_count();
  set_thread_count(1);
  open(path);
  std::vector<DayWeather> in_order;
  for (Day day = sample_start; day < sample_start + 6; ++day) in_order.push_back(on(day));
  set_thread_count(3);
  open(path);
  for (const std::size_t i : {5U, 3U, 0U, 4U, 1U, 2U}) {
    const DayWeather weather = on(sample_start + Day(i));
    EXPECT_TRUE(weather.temperature == in_order[i].temperature);
    EXPECT_TRUE(weather.precipitation == in_order[i].precipitation);
  }
  set_thread_count(threads);
}

TEST_F(Dialects, SourcesOnSeveralThreadsShareOneFile) {
  open(hourly_file(Product::era5));
  const double expected = on(sample_start + 4).precipitation[2];
  source.reset();
  std::vector<double> rain(24);
  parallel_for(rain.size(), [&](std::size_t i) {
    Log own;
    DayWeather weather;
    open_files(inputs, request, own)->read(sample_start + 4, weather);
    rain[i] = weather.precipitation[2];
  });
  EXPECT_THAT(rain, testing::Each(expected));
}

}  // namespace
}  // namespace aedescast::ingest
