#include "gridded.h"

// The expected values were read from the same files with xarray and GDAL.
namespace aedescast::ingest {
namespace {

class RealFiles : public Gridded {
 protected:
  void SetUp() override { SKIP_WITHOUT_SHARED_FILES(); }

  static std::string data(const std::string& pattern) {
    return test::shared_path("data/" + pattern);
  }

  void use_people(const std::string& pattern) {
    inputs.population.density.reset();
    inputs.population.file.paths = {data(pattern)};
  }

  void expect_weather(Day day, double latitude, double longitude, double rain, double celsius) {
    const DayWeather weather = on(day);
    EXPECT_NEAR(weather.precipitation[cell_at(latitude, longitude)], rain, 6e-4);
    EXPECT_NEAR(weather.temperature[cell_at(latitude, longitude)], celsius, 6e-4);
  }

  /// Reads every day, and gives the first and the last.
  std::string dates() {
    for (Day day = period().first; day <= period().last; ++day) on(day);
    const Calendar calendar = source->domain().calendar;
    return to_string(period().first, calendar) + " " + to_string(period().last, calendar);
  }

  /// For real files that come without their other half: even weather over the whole globe.
  std::string stand_in(const std::string& calendar, int year, std::size_t days) {
    GriddedFile file;
    file.latitudes = {-45, 45};
    file.longitudes = {-90, 90};
    file.times = spaced(0, 1, days);
    file.time_attributes = {{"units", "days since " + std::to_string(year) + "-01-01"},
                            {"calendar", calendar}};
    file.variables = {{"tas", [](double, double, double) { return 290; }, {{"units", "K"}}},
                      {"pr", [](double, double, double) { return 3; }, {{"units", "mm"}}}};
    return write(file);
  }
};

TEST_F(RealFiles, Kerala) {
  inputs.population.density = 800;
  open(data("kerala/kerala_era5_{year}.nc"));
  EXPECT_EQ(dates(), "2022-01-01 2025-09-13");
  EXPECT_EQ(land().size(), 738U);
  EXPECT_NEAR(total_people(), 71'634'531, 1);
  expect_weather(gregorian(2024, 12, 31), 10, 76.4, 0.402808, 24.402);
}

TEST_F(RealFiles, SingaporeGivesTheSameDaysFromNetcdfAndGrib) {
  use_people("singapore/sgp_pop_*.tif");
  open(data("singapore/SGP-2019-era5.*.nc"));
  EXPECT_NEAR(total_people(), 5'491'591, 1);
  expect_weather(gregorian(2019, 12, 10), 1.25, 103.75, 16.084, 25.881);
  const auto netcdf_log = std::move(log);
  const auto netcdf = std::move(source);
  open(data("singapore/SGP-2019-era5_grib.grib"));
  ASSERT_TRUE(land().matches(netcdf->domain().land));
  ASSERT_EQ(period(), netcdf->domain().period);
  DayWeather expected;
  double furthest = 0;
  for (Day day = period().first; day <= period().last; ++day) {
    netcdf->read(day, expected);
    const DayWeather weather = on(day);
    for (std::size_t i = 0; i < land().size(); ++i) {
      furthest = std::max({furthest, std::abs(weather.temperature[i] - expected.temperature[i]),
                           std::abs(weather.precipitation[i] - expected.precipitation[i])});
    }
  }
  EXPECT_LT(furthest, 1e-4);
}

TEST_F(RealFiles, SingaporeGoesOnFromNetcdfIntoAZip) {
  inputs.temperature.paths =
      inputs.precipitation.paths = {data("singapore/*.nc"), data("singapore/*.zip")};
  open();
  EXPECT_EQ(dates(), "2019-01-01 2020-12-31");
}

TEST_F(RealFiles, SierraLeoneKeepsItsPeople) {
  use_people("sierra-leone/sle_pop_*.tif");
  open(data("sierra-leone/*monthly*.nc"));
  expect_weather(gregorian(2020, 8, 16), 8.4, -12, 19.581, 24.005);
  EXPECT_NEAR(total_people(), 8'731'140, 1);

  open(data("sierra-leone/*hourly*.nc"));
  expect_weather(gregorian(2025, 2, 12), 6.917, -10.903, 11.683, 26.583);
  EXPECT_THAT(said(), HasSubstr("12,312 left out"));
  EXPECT_NEAR(total_people() + 12'312, 8'731'140, 1);

  inputs.temperature.paths = {data("sierra-leone/*daily*.nc")};
  inputs.precipitation.paths = {data("sierra-leone/*monthly*.nc")};
  open();
  EXPECT_EQ(dates(), "2025-07-01 2025-07-31");
}

TEST_F(RealFiles, OlderDownloads) {
  open(data("dialects/ERA5land_Rwanda_*.nc"));
  EXPECT_EQ(dates(), "2016-01-01 2016-01-01");
  EXPECT_THAT(said(), HasSubstr("since_midnight"));
  open(data("dialects/era5_monthly_expver_italy.nc"));
  EXPECT_EQ(dates(), "1940-01-01 2023-10-31");
  open(data("dialects/era5_data.nc"));
  EXPECT_EQ(dates(), "1984-01-01 2024-10-31");
}

TEST_F(RealFiles, MinimaAndMaximaWithoutUnits) {
  inputs.temperature_min.paths = {data("dialects/tn_example.nc")};
  inputs.temperature_max.paths = {data("dialects/tx_example.nc")};
  inputs.precipitation.paths = {data("dialects/rr_example.nc")};
  open();
  EXPECT_EQ(dates(), "2015-01-01 2015-12-31");
  EXPECT_EQ(land().size(), 715U);
}

TEST_F(RealFiles, ClimateModelsAndDailyStatistics) {
  const auto dates_of = [&](const std::string& temperature, const std::string& rain) {
    inputs.temperature.paths = {temperature};
    inputs.precipitation.paths = {rain};
    open();
    return dates();
  };
  EXPECT_EQ(dates_of(data("dialects/tas_day_CESM2*"), stand_in("noleap", 1999, 5000)),
            "1999-12-31 2009-12-30");
  EXPECT_EQ(dates_of(data("dialects/tas_day_HadGEM3*"), stand_in("360_day", 2014, 5000)),
            "2015-01-01 2019-12-30");
  const std::string even = stand_in("standard", 2019, 5000);
  EXPECT_EQ(dates_of(even, data("dialects/pr_day_*")), "2023-01-01 2023-12-31");
  EXPECT_EQ(dates_of(even, data("dialects/VNM*")), "2020-01-01 2020-12-31");
  EXPECT_THAT(said(), HasSubstr("accumulation \"daily\""));
}

TEST_F(RealFiles, TheGlobalTenthDegreeGrid) {
  inputs.temperature.paths = {data("world/era5-land-*.nc")};
  inputs.precipitation.paths = {stand_in("standard", 2025, 100)};
  inputs.region = Box{-11, 49, 2, 61};
  use_people("population/*count*.tif");
  open();
  EXPECT_EQ(dates(), "2025-02-01 2025-02-28");
  EXPECT_TRUE(land().locate(51.5, -0.1));
  EXPECT_FALSE(land().locate(56, 1));
}

TEST_F(RealFiles, GlobalPopulations) {
  const std::string world = stand_in("standard", 2020, 2);
  for (const auto& [pattern, billions] :
       {std::pair{"population/*count*.tif", 7.969}, std::pair{"population/*.nc4", 6.918}}) {
    use_people(pattern);
    open(world);
    EXPECT_NEAR(total_people() / 1e9, billions, 1e-3) << pattern;
  }
  use_people("population/*density*.tif");
  open(world);
  EXPECT_THAT(said(), HasSubstr("densities for 2020"));
}

TEST_F(RealFiles, ThoseThatMustBeRefused) {
  EXPECT_THAT(refusal(data("dialects/tas_ARC-44*")), HasSubstr("cdo remapbil"));
  EXPECT_THAT(refusal(data("dialects/daily_climate.nc")), HasSubstr("only part of 2025-09-10"));
}

}  // namespace
}  // namespace aedescast::ingest
