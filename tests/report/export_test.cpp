#include "report/export/export.h"

#include <cpl_minixml.h>
#include <gdal.h>

#include <array>

#include "aedescast/core/error.h"
#include "core/table.h"
#include "gdal/shapes.h"
#include "ingest/results/written_csv.h"
#include "report/export/difference.h"
#include "report/made_establishment.h"
#include "support/files.h"
#include "support/made_run.h"

namespace aedescast::report {
namespace {

using test::MadeRun;
using testing::ElementsAre;
using testing::HasSubstr;
using OpenDataset = GdalOwner<GDALDatasetH, GDALClose>;

class Export : public testing::Test {
 protected:
  void export_made(const MadeRun& made, ExportRequest request = {}) {
    request.directory = made.write(scratch / "run");
    export_run(request, log, test::no_progress);
  }

  std::string exported(const std::string& name) const { return scratch / ("run/gis/" + name); }

  OpenDataset open(const std::string& name) const {
    OpenDataset dataset(GDALOpenEx(exported(name).c_str(), 0, nullptr, nullptr, nullptr));
    if (!dataset) throw std::runtime_error("cannot open " + name);
    return dataset;
  }

  /// Found through the file's own georeferencing.
  double value_at(const std::string& name, double latitude, double longitude, int band = 1) const {
    const OpenDataset map = open(name);
    std::array<double, 6> transform{};
    GDALGetGeoTransform(map.get(), transform.data());
    double value = 0;
    EXPECT_EQ(GDALRasterIO(GDALGetRasterBand(map.get(), band), GF_Read,
                           static_cast<int>((longitude - transform[0]) / transform[1]),
                           static_cast<int>((latitude - transform[3]) / transform[5]), 1, 1, &value,
                           1, 1, GDT_Float64, 0, 0),
              CE_None);
    return value;
  }

  /// Two regions that tile the grid, with a border through the middle of the second column.
  ingest::RegionSource halves() const {
    return {
        scratch.write("halves.geojson",
                      test::feature_collection({test::box_feature("=West", 60, 0, 71.5, 20),
                                                test::box_feature("East, far", 71.5, 0, 80, 20)}))};
  }

  test::Scratch scratch;
  Log log;
};

TEST_F(Export, WritesLabelledCloudOptimizedMapsWithStyles) {
  export_made({});
  EXPECT_EQ(value_at("adults_2021.tif", 12.5, 71.5), 9183);
  EXPECT_EQ(value_at("infections_2021.tif", 10.5, 70.5), 365 * 183);
  EXPECT_NEAR(value_at("incidence_per_100k_2021.tif", 10.5, 70.5), 36.5 * 183, 1e-3);
  EXPECT_EQ(value_at("adults_2021.tif", 10.5, 73.5), fill_value);

  const OpenDataset map = open("adults_2021.tif");
  EXPECT_STREQ(GDALGetMetadataItem(map.get(), "LAYOUT", "IMAGE_STRUCTURE"), "COG");
  EXPECT_STREQ(OSRGetAuthorityCode(GDALGetSpatialRef(map.get()), nullptr), "4326");
  GDALRasterBandH band = GDALGetRasterBand(map.get(), 1);
  EXPECT_EQ(GDALGetRasterNoDataValue(band, nullptr), fill_value);
  EXPECT_STREQ(GDALGetRasterUnitType(band), "ha-1");
  EXPECT_STREQ(GDALGetDescription(band), "adult females (mean)");

  const CPLXMLTreeCloser style(CPLParseXMLFile(exported("adults_2021.qml").c_str()));
  EXPECT_STREQ(CPLGetXMLValue(style.get(), "=qgis.pipe.rasterrenderer.classificationMax", ""),
               "11183");
  // Seven maps and their styles, and no draft or side file.
  EXPECT_EQ(std::distance(std::filesystem::directory_iterator(exported("")), {}), 14);
}

TEST_F(Export, MonthlyMapsHaveTwelveDatedBandsEvenForPartOfAYear) {
  export_made({.first = {2021, 2, 15}, .last = {2021, 3, 31}, .frequency = Frequency::daily},
              {.directory = {}, .monthly = true});
  const OpenDataset map = open("adults_2021.tif");
  ASSERT_EQ(GDALGetRasterCount(map.get()), 12);
  EXPECT_STREQ(GDALGetDescription(GDALGetRasterBand(map.get(), 2)), "2021-02");
  EXPECT_STREQ(GDALGetMetadataItem(GDALGetRasterBand(map.get(), 2), "first_day", nullptr),
               "2021-02-15");
  EXPECT_EQ(value_at("adults_2021.tif", 10.5, 70.5, 1), fill_value);
  EXPECT_EQ(value_at("adults_2021.tif", 10.5, 70.5, 2), 52.5);
  EXPECT_EQ(value_at("infections_2021.tif", 10.5, 70.5, 3), 31 * 75);
  EXPECT_THAT(test::read_file(exported("adults_2021.qml")), HasSubstr(R"(band="2")"));
  EXPECT_THAT(log.text(), HasSubstr("warning: 2021 has only 2021-02-15 to 2021-03-31"));
}

TEST_F(Export, MapsEstablishmentByYearAndAsAGeometricMean) {
  export_run({run_with_establishment(scratch / "run", {0, 0.9, 1.5, std::nan("")})}, log,
             test::no_progress);
  EXPECT_EQ(value_at("establishment_aegypti_2022.tif", 11.5, 72.5), 0.75);
  EXPECT_EQ(value_at("establishment_aegypti.tif", 11.5, 70.5), 0);
  EXPECT_NEAR(value_at("establishment_aegypti.tif", 11.5, 71.5), 0.9, 1e-6);
  EXPECT_EQ(value_at("establishment_aegypti.tif", 11.5, 73.5), fill_value);
  EXPECT_THAT(log.text(), HasSubstr("no season year ends"));
  EXPECT_THAT(ingest::read_written_csv(exported("establishment.csv")).numbers("people_in_range"),
              ElementsAre(3e6 + 7e6 + 11e6));
}

TEST_F(Export, MapsWhereASpeciesNewlyCouldEstablishAndCountsItsPeople) {
  export_run({run_with_establishment(scratch / "run", {0, 8, 8, 0.9}),
              run_with_establishment(scratch / "today", {0, 0.9, 8, 8}), halves()},
             log, test::no_progress);
  std::vector<double> changes;
  for (const double longitude : {70.5, 71.5, 72.5, 73.5}) {
    changes.push_back(value_at("establishment_aegypti_change.tif", 11.5, longitude));
  }
  EXPECT_THAT(changes, ElementsAre(0, 2, 1, 3));
  const CPLXMLTreeCloser style(
      CPLParseXMLFile(exported("establishment_aegypti_change.qml").c_str()));
  EXPECT_STREQ(CPLGetXMLValue(style.get(), "=qgis.pipe.rasterrenderer.type", ""), "paletted");

  const Table totals = ingest::read_written_csv(exported("establishment.csv"));
  EXPECT_THAT(totals.numbers("people_gained"), ElementsAre(2e6 + 6e6 + 10e6));
  EXPECT_THAT(totals.numbers("people_lost"), ElementsAre(8e6 + 12e6));
  const Table regions = ingest::read_written_csv(exported("regions_establishment.csv"));
  EXPECT_THAT(regions.numbers("people_gained"), ElementsAre(9e6, 9e6));
  EXPECT_THAT(regions.numbers("people_lost"), ElementsAre(0, 20e6));
}

TEST_F(Export, LeavesARangeUncomparedIfTheBaselineLacksIt) {
  export_run(
      {run_with_establishment(scratch / "run", {8, 8, 8, 8}), MadeRun{}.write(scratch / "today")},
      log, test::no_progress);
  EXPECT_THAT(log.text(), HasSubstr("has no establishment_aegypti"));
  EXPECT_FALSE(std::filesystem::exists(exported("establishment_aegypti_change.tif")));
  EXPECT_TRUE(std::isnan(
      ingest::read_written_csv(exported("establishment.csv")).numbers("people_gained").at(0)));
}

/// In the first cell, adults and R0 rise to a peak and fall again. The others have none.
MadeRun run_with_peak(int peak_day) {
  return {.frequency = Frequency::daily,
          .value = [peak_day](std::string_view variable, std::size_t cell, int day) {
            const double height = cell == 0 ? std::max(0, 20 - std::abs(day - peak_day)) : 0;
            return variable == "r0" ? height / 16 : 10 * height;
          }};
}

TEST_F(Export, MapsSeasonsAndTheirShiftFromABaseline) {
  export_made(run_with_peak(15),
              {.directory = {}, .baseline = run_with_peak(360).write(scratch / "base")});
  EXPECT_EQ(value_at("season_length_2021.tif", 10.5, 70.5), 21);
  EXPECT_EQ(value_at("peak_day_2021.tif", 10.5, 70.5), 15);
  EXPECT_EQ(value_at("days_r0_above_1_2021.tif", 10.5, 70.5), 7);
  EXPECT_EQ(value_at("season_length_2021.tif", 11.5, 70.5), 0);
  EXPECT_EQ(value_at("peak_day_2021.tif", 11.5, 70.5), fill_value);
  EXPECT_EQ(value_at("season_length_2021_difference.tif", 10.5, 70.5), 21 - 16);
  EXPECT_EQ(value_at("peak_day_2021_difference.tif", 10.5, 70.5), 20);
}

TEST_F(Export, RegionsThatTileTheGridAddUpToItsTotals) {
  MadeRun made{.last = {2022, 12, 31}, .frequency = Frequency::weekly};
  made.value = [](std::string_view, std::size_t cell, int) { return cell % 4 == 0 ? 2.0 : 1.0; };
  made.people = [](std::size_t cell, int year) {
    return (cell % 4 == 0 ? 300.0 : 100.0) * (year - 2020);
  };
  export_made(made, {.directory = {}, .regions = halves()});

  EXPECT_THAT(test::read_file(exported("regions.csv")),
              testing::StartsWith("region,year,population,infections,incidence_per_100k,adults,r0,"
                                  "days,area_km2\n'=West,2021,1050,2737.5,"));
  const Table table = ingest::read_written_csv(exported("regions.csv"));
  EXPECT_THAT(table.texts("region"), ElementsAre("=West", "=West", "East, far", "East, far"));
  EXPECT_THAT(table.numbers("population"), ElementsAre(1050, 2100, 650, 1300));
  EXPECT_NEAR(table.numbers("infections")[0] + table.numbers("infections")[2], 14 * 365, 1e-6);
  EXPECT_NEAR(table.numbers("incidence_per_100k")[1], 1e5 * 2737.5 / 2100, 1e-3);
  EXPECT_NEAR(table.numbers("r0")[0], (2 * 900 + 150) / 1050.0, 1e-9);
  EXPECT_NEAR(table.numbers("adults")[0], 2.5 / 1.5, 1e-9);

  const OpenDataset package = open("regions.gpkg");
  OGRLayerH layer = GDALDatasetGetLayerByName(package.get(), "regions");
  ASSERT_EQ(OGR_L_GetFeatureCount(layer, 1), 4);
  const OgrFeature last(OGR_L_GetFeature(layer, 4));
  EXPECT_STREQ(OGR_F_GetFieldAsString(last.get(), 0), "East, far");
  EXPECT_STREQ(OGR_F_GetFieldAsString(last.get(), 1), "2022");
  EXPECT_EQ(OGR_F_GetFieldAsDouble(last.get(), 2), 1300);
  EXPECT_EQ(OGR_G_Area(OGR_F_GetGeometryRef(last.get())), 170);
}

TEST_F(Export, GivesDifferencesByMonthAndRegion) {
  MadeRun baseline{.last = {2022, 1, 31}};
  baseline.value = [](std::string_view variable, std::size_t cell, int day) {
    return MadeRun{}.value(variable, cell, day) - 2;
  };
  export_made({.last = {2022, 3, 31}}, {{}, baseline.write(scratch / "base"), halves(), true});

  EXPECT_EQ(value_at("adults_2021_difference.tif", 11.5, 72.5, 7), 2);
  EXPECT_FALSE(std::filesystem::exists(exported("adults_2022_difference.tif")));
  EXPECT_THAT(log.text(), HasSubstr("covers other days of 2022"));
  EXPECT_EQ(ingest::read_written_csv(exported("regions.csv")).rows.size(), 2 * 15);
  const Table table = ingest::read_written_csv(exported("regions_difference.csv"));
  ASSERT_EQ(table.rows.size(), 2 * 12);
  EXPECT_EQ(table.numbers("month")[1], 2);
  EXPECT_NEAR(table.numbers("infections_difference")[1], 2 * 28 * 4.5, 1e-6);
  EXPECT_THAT(ingest::read_written_csv(exported("summary_difference.csv")).numbers("year"),
              ElementsAre(2021));
  EXPECT_EQ(OGR_L_GetFeatureCount(GDALDatasetGetLayer(open("regions_difference.gpkg").get(), 0), 1),
            2);
}

TEST_F(Export, WarnsOfABaselineThatStartedEarlierAndOfFilesFromAnEarlierRun) {
  const std::string old_map = scratch.write("run/gis/adults_2019.tif", "");
  std::filesystem::last_write_time(
      old_map, std::filesystem::last_write_time(old_map) - std::chrono::hours(1));
  MadeRun earlier;
  earlier.first.year = 2020;
  ExportRequest request;
  request.baseline = earlier.write(scratch / "baseline");
  export_made({}, request);
  EXPECT_THAT(log.text(), HasSubstr("has another run.start"));
  EXPECT_THAT(log.text(), HasSubstr("older than the run (adults_2019.tif)"));
}

TEST_F(Export, NamesAMissingYearOfDengue) {
  MadeRun two_years;
  two_years.last.year = 2022;
  ExportRequest request;
  request.directory = two_years.write(scratch / "run");
  std::filesystem::remove(scratch / "run/dengue_2022.nc");
  EXPECT_THAT(test::error_from<InputError>([&] { export_run(request, log, test::no_progress); }),
              HasSubstr("dengue_2022.nc: is missing"));
}

TEST_F(Export, ServesAYearlyRunWithoutDengueAcrossTheDateLine) {
  const MadeRun made{.grid = {{-17, 1, 1}, {179.5, 1, 3}, std::nullopt},
                     .frequency = Frequency::yearly,
                     .variables = {"adults"}};
  const std::string east = test::feature_collection({test::box_feature("a", -180, -20, -179, 0)});
  export_made(made, {.directory = {}, .regions = {{scratch.write("east.json", east)}}});
  EXPECT_EQ(value_at("adults_2021.tif", -17, 181.5), 2183);
  EXPECT_FALSE(std::filesystem::exists(exported("season_length_2021.tif")));
  EXPECT_THAT(test::read_file(exported("regions.csv")), HasSubstr("\na,2021,2000000,,,1183,365,"));
  EXPECT_THAT(
      test::error_from<ConfigError>([&] { export_made(made, {.directory = {}, .monthly = true}); }),
      HasSubstr("holds yearly values"));
}

TEST_F(Export, RefusesABaselineThatCannotBeComparedBeforeWritingAnything) {
  const auto refusal = [&](const MadeRun& baseline, const std::string& name) {
    return test::error_from<InputError>(
        [&] { export_made({}, {.directory = {}, .baseline = baseline.write(scratch / name)}); });
  };
  EXPECT_THAT(refusal({.grid = plane_grid(2, 5, 0, 0)}, "grid"), HasSubstr("2 × 2 cells"));
  EXPECT_THAT(refusal({.sea = {}}, "land"), HasSubstr("other cells are land"));
  EXPECT_THAT(refusal({.first = {2030, 1, 1}, .last = {2030, 2, 1}}, "later"),
              HasSubstr("no day in common"));
  EXPECT_THAT(refusal({.last = {2021, 6, 30}}, "shorter"), HasSubstr("in no year"));
  EXPECT_THAT(refusal({.settings = "[mosquito]\nreference_area_ha = 62500.0"}, "area"),
              HasSubstr("reference_area_ha"));
  EXPECT_FALSE(std::filesystem::exists(exported("")));
}

TEST(DifferenceTable, JoinsOnKeysAndKeepsCommonColumns) {
  const Table warm{{"year", "cases", "only_here"}, {{2020.0, 1.0, 0.0}, {2021.0, 9.0, 0.0}}};
  const Table baseline{{"cases", "year"}, {{4.0, 2021.0}, {5.0, 2022.0}}};
  EXPECT_EQ(to_csv(difference_table(warm, baseline, {"year"})),
            "year,cases,cases_baseline,cases_difference\n2021,9,4,5\n");
}

}  // namespace
}  // namespace aedescast::report
