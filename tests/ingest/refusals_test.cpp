#include <netcdf.h>

#include "gridded.h"

namespace aedescast::ingest {
namespace {

class Refusals : public Gridded {
 protected:
  std::string cut_short(const std::string& path, std::size_t lost_bytes) {
    const std::string whole = test::read_file(path);
    source.reset();
    return scratch.write("cut.nc", whole.substr(0, whole.size() - lost_bytes));
  }

  /// A file of a few kilobytes whose header claims these sizes.
  std::string claim(std::array<std::size_t, 3> sizes) {
    std::string path = scratch / "huge.nc";
    int file = 0;
    int id = 0;
    std::array<int, 3> dimensions{};
    nc_create(path.c_str(), NC_NETCDF4, &file);
    for (std::size_t i = 0; i < 3; ++i) {
      const char* name = std::array{"time", "lat", "lon"}[i];
      nc_def_dim(file, name, sizes[i], &dimensions[i]);
      nc_def_var(file, name, NC_FLOAT, 1, &dimensions[i], &id);
      nc_def_var_deflate(file, id, 0, 1, 1);
    }
    const std::array<std::size_t, 3> chunk{1, 2, 2};
    nc_def_var(file, "t2m", NC_FLOAT, 3, dimensions.data(), &id);
    nc_def_var_chunking(file, id, NC_CHUNKED, chunk.data());
    const std::array<float, 2> two{0, 1};
    for (int axis = 0; axis < 3; ++axis) {
      if (sizes[std::size_t(axis)] == 2) nc_put_var_float(file, axis, two.data());
    }
    EXPECT_EQ(nc_close(file), NC_NOERR);
    return path;
  }
};

TEST_F(Refusals, TruncatedFilesOfEveryFormat) {
  GriddedFile classic = daily_file();
  classic.classic = true;
  GriddedFile records = classic;
  records.unlimited_time = true;
  GriddedFile grib = hourly_file(Product::era5);
  grib.variables[0].name = "2t";
  for (const std::string& path : {write(classic), write(records), write(hourly_file(Product::era5)),
                                  grib.write_grib(scratch / "whole.grib", 1),
                                  test::write_zip(scratch / "whole", {write(daily_file())})}) {
    open(path);
    expect_sample();
    // The last bytes of a zip say only that it has no comment.
    for (const std::size_t lost : {path.ends_with("whole") ? 8U : 1U, 300U}) {
      EXPECT_THAT(refusal(cut_short(path, lost)),
                  AllOf(HasSubstr("cut.nc"), HasSubstr("is truncated or damaged")))
          << path << " less " << lost;
    }
  }
}

TEST_F(Refusals, AClassicHeaderThatClaimsGigabytesOfText) {
  GriddedFile file = daily_file();
  file.classic = true;
  std::string bytes = test::read_file(write(file));
  bytes[bytes.find("degC") - 4] = 0x7f;  // the high byte of the attribute's length
  EXPECT_THAT(refusal(scratch.write("claims.nc", bytes)), HasSubstr("its header cannot be read"));
}

TEST_F(Refusals, ADamagedChunk) {
  GriddedFile file = daily_file();
  file.chunks = {6, 3, 4};
  std::string bytes = test::read_file(write(file));
  bytes[bytes.rfind("\x78\x01") + 40] ^= 0x55;
  EXPECT_THAT(refusal(scratch.write("flipped.nc", bytes)), HasSubstr("a chunk does not inflate"));
}

TEST_F(Refusals, WhatFailedDownloadsLeave) {
  EXPECT_THAT(refusal(scratch.write("page.nc", "\n<!DOCTYPE html><html><body>403</body></html>")),
              HasSubstr("page.nc: is an HTML page"));
  EXPECT_THAT(refusal(scratch.write("empty.nc", "")), HasSubstr("empty.nc: is empty"));
  EXPECT_THAT(refusal(scratch.write("notes.nc", "some words")),
              HasSubstr("notes.nc: is not NetCDF"));
  EXPECT_THAT(refusal(scratch / "absent.nc"), HasSubstr("absent.nc: no such file"));
  EXPECT_THAT(refusal(scratch.path().string()), HasSubstr("is not a file"));
}

TEST_F(Refusals, OnlyFilesThatHoldTheirOwnValuesAreRead) {
  const std::string path = write(daily_file());
  EXPECT_THAT(refusal("file://" + path), HasSubstr("only local files are read"));
  const std::string zip = test::write_zip(scratch / "a.zip", {path});
  EXPECT_THAT(refusal("/vsizip/" + zip + "/file1.nc"), HasSubstr("only local files are read"));
  EXPECT_THAT(refusal(scratch.write("mosaic.vrt", R"(<VRTDataset rasterXSize="2" rasterYSize="2">
      <VRTRasterBand dataType="Float32" band="1"/></VRTDataset>)")),
              HasSubstr("holds its own values"));
}

TEST_F(Refusals, KelvinAndCelsiusUnderEachOthersLabel) {
  GriddedFile file = hourly_file(Product::era5);
  file.variables[0].attributes["units"] = "degC";
  EXPECT_THAT(refusal(file), HasSubstr("look like kelvin, so set input.temperature.units = \"K\""));
  inputs.temperature.units = "K";
  open();
  expect_sample();
  EXPECT_THAT(refusal(daily_file()), HasSubstr("look like °C"));
}

TEST_F(Refusals, GridsOrDatesThatDoNotOverlap) {
  GriddedFile elsewhere = daily_file();
  elsewhere.longitudes = spaced(20, 0.1, 4);
  inputs.temperature.paths = {write(daily_file(), "t.nc")};
  inputs.precipitation.paths = {write(elsewhere, "rain.nc")};
  EXPECT_THAT(refusal(), AllOf(HasSubstr("rain.nc: its grid"), HasSubstr("does not overlap")));
  inputs.precipitation.paths = {write(daily_file(sample_start + 100))};
  EXPECT_THAT(refusal(), HasSubstr("no day in common"));
}

TEST_F(Refusals, HeadersBeyondTheLimits) {
  EXPECT_THAT(refusal(claim({2, 100'000, 100'000})), HasSubstr("beyond the limit of 30,000,000"));
  EXPECT_THAT(refusal(claim({2, 2, 4'000'000'000})), HasSubstr("beyond the limit"));
  EXPECT_THAT(refusal(claim({4'000'000'000, 2, 2})), HasSubstr("beyond the limit of 2,000,000"));
}

TEST_F(Refusals, RotatedAndUnevenGridsGetTheLineThatRegridsThem) {
  GriddedFile file = daily_file();
  file.dimensions = {"time", "rlat", "rlon"};
  EXPECT_THAT(refusal(file), HasSubstr("cdo remapbil"));
  file = daily_file();
  file.longitudes = {76, 76.1, 76.3, 76.7};
  EXPECT_THAT(refusal(file), HasSubstr("cdo remapbil"));
}

TEST_F(Refusals, LevelsAndOddTimeAxes) {
  GriddedFile file = daily_file();
  file.dimensions.insert(file.dimensions.begin(), "level");
  file.levels = 3;
  EXPECT_THAT(refusal(file), HasSubstr("3 values along 'level'"));
  file = daily_file();
  file.times = spaced(sample_start, 7, 4);
  EXPECT_THAT(refusal(file), HasSubstr("168 hours apart"));
  file.times = {1, 2, 2, 3};
  EXPECT_THAT(refusal(file), HasSubstr("two values for one daily step on 1970-01-03"));
  file.time_attributes["calendar"] = "lunar";
  EXPECT_THAT(refusal(file), HasSubstr("calendar 'lunar'"));
  file.time_attributes["units"] = "days";
  EXPECT_THAT(refusal(file), HasSubstr("has time in 'days'"));
}

TEST_F(Refusals, VariablesThatAreAbsentOrInDoubt) {
  GriddedFile file = daily_file();
  file.variables.push_back(file.variables[0]);
  file.variables.back().name = "tas";
  EXPECT_THAT(refusal(file), HasSubstr("any of t2m, tas could be the temperature"));
  inputs.temperature.variable = "tas";
  open();
  expect_sample();
  inputs.temperature.variable = "tass";
  EXPECT_THAT(refusal(), HasSubstr("has no variable 'tass', only t2m, tp, tas"));

  inputs.temperature.variable.clear();
  file.variables.resize(1);
  file.variables[0].name = "d2m";
  EXPECT_THAT(refusal(file), HasSubstr("has no temperature, only d2m"));
}

}  // namespace
}  // namespace aedescast::ingest
