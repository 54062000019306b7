#include <gdal.h>
#include <gdal_utils.h>
#include <ogr_srs_api.h>

#include "aedescast/core/error.h"
#include "core/aggregation.h"
#include "gdal/geometry.h"
#include "gdal/scope.h"
#include "ingest/regions/zoning.h"
#include "support/files.h"
#include "support/made_run.h"

namespace aedescast::ingest {
namespace {

using test::box_feature;
using test::feature_collection;
using testing::HasSubstr;

class ReadRegions : public testing::Test {
 protected:
  std::string geojson(const std::vector<std::string>& features, const std::string& crs = "") const {
    return scratch.write("regions.geojson", feature_collection(features, crs));
  }

  /// As ogr2ogr does with these arguments.
  std::string convert(const std::string& from, const std::string& name,
                      std::vector<const char*> arguments = {}) const {
    const GdalScope gdal;
    register_all_drivers();
    arguments.push_back(nullptr);
    auto* options = GDALVectorTranslateOptionsNew(const_cast<char**>(arguments.data()), nullptr);
    GDALDatasetH source = GDALOpenEx(from.c_str(), GDAL_OF_VECTOR, nullptr, nullptr, nullptr);
    GDALClose(GDALVectorTranslate((scratch / name).c_str(), nullptr, 1, &source, options, nullptr));
    GDALClose(source);
    GDALVectorTranslateOptionsFree(options);
    EXPECT_FALSE(gdal.failed()) << gdal.failure();
    return scratch / name;
  }

  /// How many cells' worth of land the first region covers.
  double cells_covered(const RegionSource& source, const Land& land = test::MadeRun{}.land()) {
    const Zone zone = read_zoning(source, land, log).zones.front();
    const Field ones = land.field(1);
    return SpatialAggregate(land, ones, &zone)(OverSpace::sum, ones);
  }

  std::string refusal(const RegionSource& source) {
    return test::error_from<InputError>([&] { cells_covered(source); });
  }

  test::Scratch scratch;
  Log log;
};

TEST_F(ReadRegions, GivesTheSameCoverInAnyFormatAndCrs) {
  const std::string plain = geojson({box_feature("a", 70.5, 11, 72, 13)});
  EXPECT_NEAR(cells_covered({plain}), 3, 1e-9);
  EXPECT_NEAR(cells_covered({convert(plain, "a.gpkg", {"-t_srs", "EPSG:3857"})}), 3, 1e-6);
  EXPECT_NEAR(cells_covered({convert(plain, "a.shp.zip")}), 3, 1e-9);
  EXPECT_NEAR(
      cells_covered({convert(plain, "a.shp", {"-t_srs", "EPSG:32643", "-segmentize", "0.01"})}), 3,
      1e-5);
  // This one puts the latitude first.
  EXPECT_NEAR(cells_covered({convert(plain, "a.gml", {"-t_srs", "EPSG:4326"})}), 3, 1e-9);
  EXPECT_THAT(log.text(), testing::Not(HasSubstr("warning")));
}

TEST_F(ReadRegions, FollowsAProjectedOutlineOverTheDateLine) {
  // 179°E to 179°W, in a Mercator projection centred on 150°E.
  constexpr double metres_a_degree = 111319.49079327357;
  const std::string file = geojson(
      {box_feature("a", 29 * metres_a_degree, -5e5, 31 * metres_a_degree, 5e5)}, "EPSG:3832");
  EXPECT_NEAR(cells_covered({file}, Land(Grid{{0, 1, 1}, {177.5, 1, 6}, std::nullopt})), 2, 1e-6);
}

TEST_F(ReadRegions, MergesNamesakesAndMendsOutlinesThatCross) {
  EXPECT_NEAR(cells_covered(
                  {geojson({box_feature("a", 70, 11, 72, 12), box_feature("a", 71, 11, 73, 12)})}),
              3, 1e-9);
  EXPECT_THAT(log.text(), HasSubstr("share a name are taken as one region: a"));
  EXPECT_NEAR(
      cells_covered({geojson({test::ring_feature("bow", {70, 11, 72, 13, 72, 11, 70, 13})})}), 2,
      1e-3);
}

TEST_F(ReadRegions, WarnsOfOverlapsAndOfRegionsOffTheLand) {
  const std::string file =
      geojson({box_feature("a", 70, 10, 72, 12), box_feature("", 71, 10, 73, 12),
               box_feature("at sea", 73.1, 10.1, 73.9, 10.9)});
  const Zoning zoning = read_zoning({file}, test::MadeRun{}.land(), log);
  ASSERT_EQ(zoning.regions.size(), 2);
  EXPECT_EQ(zoning.regions[1].name, "unnamed 1");
  EXPECT_THAT(log.text(), HasSubstr("left out: at sea"));
  EXPECT_THAT(log.text(), HasSubstr("overlap"));
}

TEST_F(ReadRegions, SharesOutCoastalCellsInFullOnRequest) {
  const std::string file =
      geojson({box_feature("a", 70, 11, 71.3, 12), box_feature("b", 71.3, 11, 71.4, 12)});
  EXPECT_NEAR(cells_covered({file}), 1.3, 1e-9);
  EXPECT_NEAR(cells_covered({.path = file, .whole_cells = true}), 1.75, 1e-9);
}

TEST_F(ReadRegions, TakesAFileWithoutACrsForDegreesOnlyIfItCanBe) {
  const std::string plain = geojson({box_feature("a", 70, 11, 72, 13)});
  const std::string in_degrees = convert(plain, "degrees.shp");
  const std::string in_metres = convert(plain, "metres.shp", {"-t_srs", "EPSG:32643"});
  std::filesystem::remove(scratch / "degrees.prj");
  std::filesystem::remove(scratch / "metres.prj");
  EXPECT_NEAR(cells_covered({in_degrees}), 4, 1e-9);
  EXPECT_THAT(log.text(), HasSubstr("names no CRS"));
  EXPECT_THAT(refusal({in_metres}), HasSubstr("CRS is missing or wrong"));
}

TEST_F(ReadRegions, ListsTheFieldsAndLayersToChooseFrom) {
  const std::string plain = geojson({box_feature("a", 70, 11, 72, 13)});
  EXPECT_THAT(refusal({plain, "district"}), HasSubstr("--name-field one of: name, code"));
  EXPECT_EQ(read_regions({plain, "CODE"}, log).front().name, "7");

  const std::string layers = convert(plain, "two.gpkg", {"-nln", "states"});
  convert(geojson({box_feature("b", 70, 11, 71, 12)}), "two.gpkg",
          {"-update", "-nln", "districts"});
  EXPECT_THAT(refusal({layers}), HasSubstr("--layer one of: states, districts"));
  EXPECT_NEAR(cells_covered({layers, "name", "districts"}), 1, 1e-9);
}

TEST_F(ReadRegions, RefusesWhatIsNoUse) {
  EXPECT_THAT(refusal({scratch / "none.shp"}), HasSubstr("no such file"));
  EXPECT_THAT(refusal({scratch.write("notes.gpkg", "words")}),
              HasSubstr("cannot be read as polygons"));
  EXPECT_THAT(refusal({scratch.write("towns.csv", "name,x,y\na,71,11\n")}),
              HasSubstr("holds no polygons"));
  EXPECT_THAT(refusal({geojson({box_feature("a", -12, 8, -11, 9)})}),
              HasSubstr("(8…9°N, -12…-11°E) miss the land of the run's grid (3 × 4 cells"));

  EXPECT_THAT(refusal({geojson({box_feature("a", 0, 0, 1e12, 1e12)}, "EPSG:3857")}),
              HasSubstr("not on Earth"));

  const std::string pointer = R"(<OGRVRTDataSource><OGRVRTLayer name="regions"><SrcDataSource>)" +
                              geojson({box_feature("a", 70, 11, 71, 12)}) +
                              "</SrcDataSource></OGRVRTLayer></OGRVRTDataSource>";
  EXPECT_THAT(refusal({scratch.write("pointer.vrt", pointer)}),
              HasSubstr("cannot be read as polygons"));

  const std::string cut = convert(
      geojson({box_feature("a", 70, 11, 71, 12), box_feature("b", 71, 11, 72, 12)}), "cut.shp");
  std::filesystem::resize_file(cut, std::filesystem::file_size(cut) - 40);
  EXPECT_THAT(refusal({cut}), HasSubstr("is damaged"));
}

TEST_F(ReadRegions, TakesOnlyTheListedFormats) {
  const std::string source = geojson({box_feature("a", 70, 11, 71, 12)});
  EXPECT_EQ(read_regions({convert(source, "listed.fgb")}, log).size(), 1);
  EXPECT_THAT(refusal({convert(source, "unlisted.gmt")}), HasSubstr("cannot be read as polygons"));
}

TEST_F(ReadRegions, TurnsOffTheNetworkOfProj) {
  OSRSetPROJEnableNetwork(TRUE);
  const GdalScope gdal;
  EXPECT_FALSE(OSRGetPROJEnableNetwork());
}

TEST_F(ReadRegions, KnowsKeralasDistricts) {
  SKIP_WITHOUT_SHARED_FILES();
  const std::vector<Region> districts =
      read_regions({test::shared_path("data/kerala/district.shp"), "DISTRICT"}, log);
  ASSERT_EQ(districts.size(), 14);
  const auto neighbours = find_neighbours(districts);
  for (std::size_t i = 0; i < districts.size(); ++i) {
    ASSERT_FALSE(neighbours[i].empty());
    if (districts[i].name != "Thiruvananthapuram") continue;
    ASSERT_EQ(neighbours[i].size(), 1);
    EXPECT_EQ(districts[neighbours[i][0]].name, "Kollam");
  }
}

}  // namespace
}  // namespace aedescast::ingest
