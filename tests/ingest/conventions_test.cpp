#include <gdal.h>
#include <hdf5.h>

#include "gridded.h"
#include "netcdf_editor.h"

// CF's rules in full, and the ways of providers other than ECMWF.
namespace aedescast::ingest {
namespace {

class Conventions : public Gridded {
 protected:
  /// The days' rain, from a variable `pr` of these stored numbers, as `describe` labels it.
  std::vector<double> rain_from(int type, const std::vector<double>& stored,
                                const std::function<void(NetcdfEditor&)>& describe) {
    GriddedFile file = daily_file();
    file.variables.pop_back();
    file.unlimited_time = true;
    const std::string path = write(file);
    describe(NetcdfEditor(path).add("pr", type, stored).text("pr", "units", "mm"));
    open(path);
    std::vector<double> rain;
    for (Day day = period().first; day <= period().last; ++day)
      rain.push_back(on(day).precipitation[0]);
    return rain;
  }

  static testing::Matcher<std::vector<double>> are(const std::vector<double>& values) {
    return testing::Pointwise(testing::DoubleNear(1e-4), values);
  }

  /// Each step is as many °C as its place on the axis, counted from 1.
  static GriddedFile numbered(const std::vector<double>& times, const std::string& units) {
    GriddedFile file;
    file.times = times;
    file.time_attributes = {{"units", units}};
    const auto number = [times](double time, double, double) {
      return static_cast<double>(1 + std::find(times.begin(), times.end(), time) - times.begin());
    };
    file.variables = {{"t2m", number, {{"units", "degC"}}}, {"tp", number, {{"units", "mm/day"}}}};
    return file;
  }

  static std::vector<double> month_starts(int year, double days_later = 0) {
    std::vector<double> days;
    for (int month = 1; month <= 12; ++month)
      days.push_back(gregorian(year, month, 1) + days_later);
    return days;
  }

  const std::string in_days = "days since 1970-01-01";
};

TEST_F(Conventions, EveryMissingValueAndAllOutsideTheValidRangeIsAGap) {
  EXPECT_THAT(rain_from(NC_FLOAT, {5, -99, 5, 999.9, 5, 888},
                        [](NetcdfEditor& file) {
                          file.numbers("pr", "missing_value", NC_DOUBLE, {-99, 999.9, 888});
                        }),
              are({5, 0, 5, 0, 5, 0}));
  EXPECT_THAT(rain_from(NC_FLOAT, {5, 900, 901, 5, -1, 5},
                        [](NetcdfEditor& file) {
                          file.numbers("pr", "valid_range", NC_FLOAT, {0, 900});
                        }),
              are({5, 900, 0, 5, 0, 5}));
  // The range of packed numbers is stored as they are, or else unpacked.
  for (const auto& [type, most] : {std::pair{NC_SHORT, 500.0}, {NC_FLOAT, 50.0}}) {
    EXPECT_THAT(rain_from(NC_SHORT, {50, 500, 501, 50, 50, 50},
                          [type = type, most = most](NetcdfEditor& file) {
                            file.numbers("pr", "scale_factor", NC_FLOAT, {0.1})
                                .numbers("pr", "valid_max", type, {most});
                          }),
                are({5, 50, 0, 5, 5, 5}));
  }
}

TEST_F(Conventions, ARangeInKelvinDoesNotApplyAfterAConversion) {
  const std::string path = write(daily_file());
  NetcdfEditor(path).numbers("t2m", "valid_range", NC_FLOAT, {185, 331});
  open(path);
  expect_sample();
}

TEST_F(Conventions, UnsignedAndWideIntegersKeepTheirValues) {
  EXPECT_THAT(
      rain_from(
          NC_SHORT, {5000, -25'536, -32'767, -1, 5000, 5000},
          [](NetcdfEditor& file) {
            file.text("pr", "_Unsigned", "true").numbers("pr", "scale_factor", NC_DOUBLE, {1e-3});
          }),
      are({5, 40, 32.769, 0, 5, 5}));
  EXPECT_THAT(
      rain_from(
          NC_BYTE, {5, -56, -2, 5, 5, 5},
          [](NetcdfEditor& file) {
            file.text("pr", "_Unsigned", "true").numbers("pr", "missing_value", NC_BYTE, {-2});
          }),
      are({5, 200, 0, 5, 5, 5}));
  // CDO packs the least value next to the default fill.
  EXPECT_THAT(rain_from(NC_INT, {NC_FILL_INT + 1, 0, 0, NC_FILL_INT, 0, 0},
                        [](NetcdfEditor& file) {
                          file.numbers("pr", "scale_factor", NC_DOUBLE, {0x1p-31})
                              .numbers("pr", "add_offset", NC_DOUBLE, {3});
                        }),
              are({2, 3, 3, 0, 3, 3}));
}

TEST_F(Conventions, StepsThatAVariableNeverGotAreMissing) {
  EXPECT_THAT(rain_from(NC_FLOAT, {5, 5, 5, 5}, [](NetcdfEditor&) {}), are({5, 5, 5, 5, 0, 0}));
  EXPECT_THAT(said(), HasSubstr("rain is missing on 2021-03-05"));
}

TEST_F(Conventions, AClimatologyKeepsItsSeasons) {
  // CDO's bounds are the first and the last stamp, of days or of months.
  for (const bool is_of_days : {true, false}) {
    GriddedFile file = numbered(month_starts(2020), in_days);
    file.bounds = [=](double day) {
      const Period month = month_of(static_cast<Day>(day), Calendar::standard);
      return std::pair<double, double>{
          gregorian(2011, to_date(month.first, Calendar::standard).month, 1),
          is_of_days ? month.last : month.first};
    };
    open(file);
    EXPECT_EQ(period(), year_period(2020, Calendar::standard));
    EXPECT_EQ(on(gregorian(2020, 1, 16)).temperature[0], 1);
    EXPECT_EQ(on(gregorian(2020, 7, 1)).precipitation[0], 7);
    file.variables[1].attributes = {
        {"units", "cm"}, {"cell_methods", "time: sum within years time: mean over years"}};
    open(file);
    EXPECT_EQ(on(gregorian(2020, 6, 1)).precipitation[0], 2);
  }
}

TEST_F(Conventions, ADailyClimatologyDropsALeapDayThatItsYearLacks) {
  const double march = gregorian(2021, 3, 1);
  GriddedFile file = numbered({march - 2, march - 1, gregorian(2020, 2, 29) + 0.0, march}, in_days);
  file.bounds = [](double day) {
    const Date date = to_date(static_cast<Day>(day), Calendar::standard);
    return std::pair<double, double>{gregorian(2012, date.month, date.day), day};
  };
  open(file);
  EXPECT_EQ(period().days(), 3);
  EXPECT_EQ(on(period().last).temperature[0], 4);
}

TEST_F(Conventions, LocalMidnightBeginsItsOwnDay) {
  const Day new_year = gregorian(2021, 1, 1);
  const auto expect_first = [&](const GriddedFile& file, Day day) {
    open(file);
    EXPECT_EQ(period().first, day);
    EXPECT_EQ(on(day).precipitation[0], 1);
  };
  expect_first(numbered(month_starts(2021, -1 / 24.0), in_days), new_year);
  expect_first(numbered(spaced(new_year - 5.5 / 24, 1, 5), in_days), new_year);
  EXPECT_THAT(said(), HasSubstr("18:30 UTC are taken as the local midnight"));
  expect_first(numbered(spaced(0, 1, 5), "days since 2021-01-10 00:00 +0900"), new_year + 9);
  // Summer time begins, east and west of Greenwich.
  expect_first(numbered({-1, 23, 46, 70}, "hours since 2021-01-10"), new_year + 9);
  expect_first(numbered({5, 29, 52, 76}, "hours since 2021-01-10"), new_year + 9);
  // These are the last hours of their days and months.
  expect_first(numbered(spaced(new_year + 23 / 24.0, 1, 5), in_days), new_year);
  expect_first(numbered({new_year + 30.75, new_year + 58.75}, in_days), new_year);
}

TEST_F(Conventions, OtherProvidersTimeAxes) {
  GriddedFile file = numbered({18'687, 18'688}, in_days);
  file.time_attributes["calendar"] = "julian";
  open(file);
  EXPECT_EQ(period().first, sample_start);
  file.time_attributes["units"] = "days since 1900-01-01";  // a leap year to Julius
  open(file);
  EXPECT_EQ(period().first, gregorian(1951, 3, 1));

  open(numbered({2'459'275, 2'459'276}, "julian_day"));
  EXPECT_EQ(period().first, sample_start);
  file = numbered({734.5, 735.5}, "months since 1960-01-01");
  file.time_attributes["calendar"] = "360";
  open(file);
  EXPECT_EQ(period(), (Period{sample_start, gregorian(2021, 4, 30)}));
  open(numbered({202'012, 202'013, 202'101}, "Monthly Averages"));
  EXPECT_EQ(on(gregorian(2020, 12, 31)).precipitation[0], 1);
  EXPECT_EQ(on(gregorian(2021, 1, 1)).precipitation[0], 3);
}

TEST_F(Conventions, OtherProvidersNamesAndAxes) {
  for (const auto& [temperature, rain] :
       {std::pair{"tmp", "pre"}, {"T2M", "PRECTOTCORR"}, {"tmean", "ppt"}}) {
    GriddedFile file = daily_file();
    file.variables[0].name = temperature;
    file.variables[1].name = rain;
    open(file);
    expect_sample();
  }
  std::string path = write(daily_file());
  NetcdfEditor(path).rename("latitude", "y").rename("longitude", "x");
  open(path);
  expect_sample();
  path = write(daily_file());
  NetcdfEditor(path).rename("longitude", "across").text("across", "units", "degreesE");
  open(path);
  expect_sample();

  GriddedFile cells = daily_file();
  cells.latitudes = spaced(0, 1, 3);
  cells.longitudes = spaced(0, 1, 4);
  path = write(cells);
  NetcdfEditor(path).rename("latitude", "y").rename("longitude", "x");
  EXPECT_THAT(refusal(path), HasSubstr("cdo remapbil"));
}

TEST_F(Conventions, DailyMaximaAreNotTakenForTheMean) {
  GriddedFile file = daily_file();
  inputs.precipitation.paths = {write(file)};
  file.variables.pop_back();
  inputs.temperature.paths = {write(file)};
  NetcdfEditor(inputs.temperature.paths[0]).text("", "history", "daily_reduce(t, how=max, **{})");
  EXPECT_THAT(refusal(), HasSubstr("only t2m (a maximum temperature)"));
}

TEST_F(Conventions, TheMeanOfOneHourIsNoDailyMean) {
  for (const std::string hours : {"6", "0,6,12,18"}) {
    const std::string path = write(daily_file());
    NetcdfEditor(path).text("", "history", "cdo daymean -selhour," + hours + " a b");
    open(path);
    EXPECT_EQ(said().find("no daily mean") != std::string::npos, hours == "6");
  }
}

TEST_F(Conventions, Hdf5WithAUserBlockAGroupAndUnfilteredEdges) {
  const std::string path = write(daily_file());
  const hid_t file = H5Fopen(path.c_str(), H5F_ACC_RDWR, H5P_DEFAULT);
  const hid_t group = H5Gcreate2(file, "Grid", H5P_DEFAULT, H5P_DEFAULT, H5P_DEFAULT);
  for (const char* name : {"time", "latitude", "longitude", "t2m", "tp"}) {
    H5Lmove(file, name, group, name, H5P_DEFAULT, H5P_DEFAULT);
  }
  const hid_t rain = H5Dopen2(group, "tp", H5P_DEFAULT);
  std::vector<float> values(72);
  H5Dread(rain, H5T_NATIVE_FLOAT, H5S_ALL, H5S_ALL, H5P_DEFAULT, values.data());
  const hid_t properties = H5Pcreate(H5P_DATASET_CREATE);
  const std::array<hsize_t, 3> chunk{4, 2, 3};
  H5Pset_chunk(properties, 3, chunk.data());
  H5Pset_deflate(properties, 1);
  H5Pset_chunk_opts(properties, H5D_CHUNK_DONT_FILTER_PARTIAL_CHUNKS);
  const hid_t space = H5Dget_space(rain);
  const hid_t copy =
      H5Dcreate2(group, "pr", H5T_IEEE_F32LE, space, H5P_DEFAULT, properties, H5P_DEFAULT);
  H5Dwrite(copy, H5T_NATIVE_FLOAT, H5S_ALL, H5S_ALL, H5P_DEFAULT, values.data());
  for (const hid_t id : {copy, space, properties, rain, group, file}) H5Idec_ref(id);

  inputs.precipitation.variable = "pr";
  open(scratch.write("blocked.h5", std::string(2048, ' ') + test::read_file(path)));
  expect_sample();
}

class PeopleRasters : public Gridded {
 protected:
  /// 100 in each of the weather's cells.
  std::string use(const std::string& name,
                  const std::function<void(GDALDatasetH, GDALRasterBandH)>& change = {}) {
    source.reset();
    GriddedFile file;
    file.variables = {{"", [](double, double, double) { return 100; }, {}}};
    std::string path = file.write_raster(scratch / name);
    GDALDatasetH raster = GDALOpen(path.c_str(), GA_Update);
    if (change) change(raster, GDALGetRasterBand(raster, 1));
    GDALClose(raster);
    inputs.population.density.reset();
    inputs.population.file.paths = {path};
    return path;
  }
};

TEST_F(PeopleRasters, MaskedCellsHoldNobody) {
  use("count.tif", [](GDALDatasetH raster, GDALRasterBandH band) {
    GDALDeleteRasterNoDataValue(band);
    GDALCreateDatasetMaskBand(raster, GMF_PER_DATASET);
    std::array<unsigned char, 4> row{255, 0, 255, 255};
    EXPECT_EQ(
        GDALRasterIO(GDALGetMaskBand(band), GF_Write, 0, 0, 4, 3, row.data(), 4, 1, GDT_Byte, 0, 0),
        CE_None);
  });
  open(daily_file());
  EXPECT_NEAR(total_people(), 900, 1e-9);
}

TEST_F(PeopleRasters, AllTheNamesAndTheMetadataAreWeighed) {
  const auto expect_density = [&] {
    open(daily_file());
    EXPECT_NEAR(source->people(2021)[0] / land().area_km2()[0], 100, 1e-9);
  };
  for (const char* name :
       {"ind_pop_per_km2_2020.tif", "bra_pop_densidade.tif", "x_pop_PopDensity.tif"}) {
    use(name);
    expect_density();
  }
  use("ind_pop_2020.tif", [](GDALDatasetH raster, GDALRasterBandH) {
    GDALSetMetadataItem(raster, "units", "km-2", nullptr);
  });
  expect_density();
  use("density.tif",
      [](GDALDatasetH, GDALRasterBandH band) { GDALSetDescription(band, "ind_ppp_2020"); });
  EXPECT_THAT(refusal(), HasSubstr("input.population.kind"));
  use("ind_pop_2021.tif");
  open();
  EXPECT_NEAR(total_people(), 1200, 1e-9);
  EXPECT_THAT(said(), HasSubstr("taken as counts only because"));
}

}  // namespace
}  // namespace aedescast::ingest
