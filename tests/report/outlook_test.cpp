#include <gdal.h>

#include "aedescast/core/error.h"
#include "forecast/forecast.h"
#include "ingest/results/written_csv.h"
#include "report/browser.h"
#include "report/export/export_forecast.h"
#include "report/report.h"
#include "support/made_run.h"
#include "support/made_table.h"

namespace aedescast::report {
namespace {

using testing::HasSubstr;

class OutlookPage : public testing::Test {
 protected:
  void make_forecast(const std::string& configuration) {
    scratch.write("cases.csv", made.csv());
    scratch.write("regions.json", made.geojson({"<b>One</b>", "Two", "Three"}));
    Document settings = parse_document(configuration, scratch / "forecast.toml");
    settings.add_typed("output.directory", folder, "test");
    std::filesystem::create_directories(folder);
    forecast::forecast(pipeline::read_config(settings), forecast::read_forecast_settings(settings),
                       "test", log);
  }

  Table counts_of(const std::string& location) const {
    return rows_where(ingest::read_written_csv(folder / "forecast_counts.csv"), "location",
                      location);
  }

  static std::string texts(test::Browser& browser, const std::string& selector) {
    return browser.evaluate("[...document.querySelectorAll('" + selector +
                            "')].map(e => e.textContent).join('|')");
  }

  static constexpr auto from_table = "forecast = {table = 'cases.csv', days = 92}\n";
  static constexpr auto with_regions = "observations.regions = 'regions.json'\n";

  test::MadeTable made;
  test::Scratch scratch;
  std::filesystem::path folder = scratch / "out";
  Log log;
};

TEST_F(OutlookPage, FollowsTheSliderAndClicksOnTheMap) {
  if (test::Browser::find().empty()) GTEST_SKIP() << "there is no Chromium";
  make_forecast(std::string(from_table) + with_regions);
  test::Browser browser(write_report({folder}, log, test::no_progress));
  EXPECT_EQ(texts(browser, "h1"), "Outlook for dengue, Jan–Mar 2021");
  EXPECT_THAT(texts(browser, ".ranking button"), HasSubstr("<b>One</b>"));
  EXPECT_EQ(texts(browser, "#outlook output"), "All of Jan–Mar 2021");
  browser.press("#outlook input", "End", 35);
  browser.point_at(".district-map svg", 0.5, 0.5, true);
  EXPECT_EQ(texts(browser, ".detail h3"), "Two");
  EXPECT_THAT(texts(browser, ".detail p"),
              HasSubstr("Mar 2021: " + counts_of("Middle").texts("q0.5").at(2) + " ("));
  EXPECT_EQ(texts(browser, ".ranking .chosen button"), "Two");
  EXPECT_EQ(browser.evaluate("document.querySelector('.detail svg').innerHTML.includes('NaN')"),
            "false");
  EXPECT_THAT(browser.complaints(), testing::IsEmpty());
}

TEST_F(OutlookPage, ShowsTheSimulationByDistrictWhereThereAreNoCounts) {
  if (test::Browser::find().empty()) GTEST_SKIP() << "there is no Chromium";
  make_forecast(std::string(with_regions) + R"(
    run = {start = 2019, end = 2020}
    synthetic = {region = [76, 10, 76.3, 10.1], resolution = 0.1}
    output.variables = ["adults", "infections"]
    forecast.days = 10)");
  test::Browser browser(write_report({folder}, log, test::no_progress));
  EXPECT_THAT(texts(browser, "#outlook option"),
              testing::MatchesRegex(".*infections.*\\|.*adults.*"));
  EXPECT_EQ(browser.evaluate("document.querySelectorAll('.ranking tbody tr').length"), "3");
  EXPECT_THAT(browser.complaints(), testing::IsEmpty());
  EXPECT_TRUE(exists(export_forecast(folder, {}, log) / "forecast_adults.gpkg"));
}

TEST_F(OutlookPage, IsExportedWithPolygonsThatAreGivenLater) {
  make_forecast(from_table);
  EXPECT_THAT(test::read_file(write_report({folder}, log, test::no_progress)),
              HasSubstr(R"({"map":null,)"));
  EXPECT_THAT(test::error_from<InputError>([&] { export_forecast(folder, {}, log); }),
              HasSubstr("--regions"));
  const auto gis = export_forecast(folder, {{scratch / "regions.json"}}, log);
  EXPECT_THAT(test::read_file(gis / "forecast.qml"), HasSubstr(R"(attr="exceedance")"));

  GDALDatasetH file = GDALOpenEx((gis / "forecast.gpkg").c_str(), GDAL_OF_VECTOR, {}, {}, {});
  ASSERT_NE(file, nullptr);
  OGRFeatureH south = OGR_L_GetFeature(GDALDatasetGetLayer(file, 0), 3);
  EXPECT_STREQ(OGR_F_GetFieldAsString(south, OGR_F_GetFieldIndex(south, "name")), "Three");
  EXPECT_EQ(OGR_F_GetFieldAsDouble(south, OGR_F_GetFieldIndex(south, "exceedance_2")),
            counts_of("South").numbers("exceedance").at(1));
  OGR_F_Destroy(south);
  GDALClose(file);
}

}  // namespace
}  // namespace aedescast::report
