#include <eccodes.h>

#include "gridded.h"
#include "ingest/formats/cell_reader.h"

namespace aedescast::ingest {
namespace {

/// Writes messages with ecCodes, from one of its samples.
class GribWriter {
 public:
  explicit GribWriter(const char* sample)
      : handle_(codes_grib_handle_new_from_samples(nullptr, sample)) {}
  GribWriter(const GribWriter&) = delete;
  ~GribWriter() { codes_handle_delete(handle_); }

  GribWriter& set(std::initializer_list<std::pair<const char*, std::string>> keys) {
    for (const auto& [key, text] : keys) {
      std::size_t length = text.size();
      const bool is_number = text.find_first_not_of("0123456789") == std::string::npos;
      EXPECT_EQ(is_number ? codes_set_long(handle_, key, std::stol(text))
                          : codes_set_string(handle_, key, text.c_str(), &length),
                0)
          << key;
    }
    return *this;
  }

  /// Three rows from 11°N and four columns from 75°E, a degree apart.
  GribWriter& on_small_grid() {
    return set({{"Ni", "4"},
                {"Nj", "3"},
                {"latitudeOfFirstGridPointInDegrees", "11"},
                {"latitudeOfLastGridPointInDegrees", "9"},
                {"longitudeOfFirstGridPointInDegrees", "75"},
                {"longitudeOfLastGridPointInDegrees", "78"},
                {"iDirectionIncrementInDegrees", "1"},
                {"jDirectionIncrementInDegrees", "1"},
                {"dataDate", "20210301"},
                {"dataTime", "0"}});
  }

  std::string message(const std::vector<double>& values = {}) {
    if (!values.empty()) {
      EXPECT_EQ(codes_set_double_array(handle_, "values", values.data(), values.size()), 0);
    }
    const void* bytes = nullptr;
    std::size_t size = 0;
    codes_get_message(handle_, &bytes, &size);
    return {static_cast<const char*>(bytes), size};
  }

 private:
  codes_handle* handle_;
};

class Grib : public Gridded {
 protected:
  VariableHeader header_of(const std::string& bytes) {
    return open_dataset({scratch.write("one.grib", bytes)})->variables().at(0);
  }

  /// Totals of 1 mm an hour over these ranges of hours, from 00:00 on the sample's first day.
  void use_rain(const std::vector<std::pair<int, int>>& ranges) {
    GribWriter writer("regular_ll_sfc_grib2");
    writer.on_small_grid().set({{"centre", "7"},
                                {"productDefinitionTemplateNumber", "8"},
                                {"parameterCategory", "1"},
                                {"parameterNumber", "8"},
                                {"stepType", "accum"}});
    std::string bytes;
    for (const auto& [start, end] : ranges) {
      bytes += writer.set({{"stepRange", std::to_string(start) + "-" + std::to_string(end)}})
                   .message(std::vector<double>(12, end - start));
    }
    source.reset();
    inputs.temperature.paths = {write(daily_file())};
    inputs.precipitation.paths = {scratch.write("rain.grib", bytes)};
  }
};

TEST_F(Grib, EveryPackingGivesTheValuesAndPaddingIsPassedOver) {
  std::vector<double> kelvin = spaced(280, 1.25, 12);
  kelvin[5] = 9999;
  for (const auto& [sample, packing] : {std::pair{"regular_ll_sfc_grib1", "grid_simple"},
                                        {"regular_ll_sfc_grib2", "grid_simple"},
                                        {"regular_ll_sfc_grib2", "grid_ccsds"}}) {
    GribWriter writer(sample);
    writer.on_small_grid()
        .set({{"bitmapPresent", "1"}, {"bitsPerValue", "13"}, {"decimalScaleFactor", "1"}})
        .message(kelvin);
    const std::string message = writer.set({{"packingType", packing}}).message();
    testing::internal::CaptureStdout();
    const auto dataset = open_dataset(
        {scratch.write("padded.grib", std::string(300, '\0').append(message).append(777, '\0'))});
    std::vector<double> values(3);
    CellReader(dataset, 0, CellList{0, 5, 11}).read(0, {}, values);
    EXPECT_EQ(testing::internal::GetCapturedStdout(), "");
    EXPECT_THAT(values, testing::Pointwise(testing::NanSensitiveDoubleNear(0.01),
                                           {290.0, no_value, 283.75}))
        << sample << packing;
  }
}

TEST_F(Grib, IntervalsSayWhichTotalsRunOn) {
  std::vector<std::pair<int, int>> buckets;
  std::vector<std::pair<int, int>> twice;
  std::vector<std::pair<int, int>> samples;
  for (int hour = 3; hour <= 48; hour += 3) {
    buckets.emplace_back((hour - 1) / 6 * 6, hour);
    twice.insert(twice.end(), {{0, hour}, buckets.back()});
    samples.emplace_back(hour - 1, hour);
  }
  for (const auto& ranges : {buckets, twice, {{0, 24}, {0, 48}}, {{0, 24}, {24, 48}}}) {
    use_rain(ranges);
    open();
    EXPECT_EQ(period().first, sample_start);
    EXPECT_NEAR(on(sample_start).precipitation[0], 24, 1e-6);
    EXPECT_NEAR(on(sample_start + 1).precipitation[0], 24, 1e-6);
  }
  use_rain(samples);
  EXPECT_THAT(refusal(), HasSubstr("only a sample"));
}

TEST_F(Grib, GaussianGridsArePlacedOrGetTheLineThatMendsThem) {
  const VariableHeader regular = header_of(GribWriter("regular_gg_sfc_grib1").message());
  ASSERT_TRUE(regular.layout);
  EXPECT_NEAR(regular.layout->grid.latitude.first, -87.864, 1e-3);
  EXPECT_THAT(header_of(GribWriter("reduced_gg_pl_32_grib1").message()).refusal,
              HasSubstr("setgridtype,regular"));
}

TEST_F(Grib, ASeasonalForecastsMeanLiesInItsOwnMonth) {
  GribWriter writer("regular_ll_sfc_grib1");
  writer.on_small_grid().set({{"localDefinitionNumber", "16"},
                              {"timeRangeIndicator", "10"},
                              {"endStep", "744"},
                              {"verifyingMonth", "202103"}});
  const VariableHeader variable = header_of(writer.message(spaced(280, 1, 12)));
  EXPECT_EQ(day_of(variable.time->moments.at(0)), gregorian(2021, 3, 16));
}

}  // namespace
}  // namespace aedescast::ingest
