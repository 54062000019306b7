#include "report/report.h"

#include <cmath>
#include <random>

#include "aedescast/core/error.h"
#include "report/browser.h"
#include "report/made_establishment.h"
#include "report/maps/map_frames.h"
#include "support/files.h"
#include "support/made_run.h"

namespace aedescast::report {
namespace {

using test::MadeRun;
using testing::HasSubstr;
using testing::Not;

class Report : public testing::Test {
 protected:
  std::string report_on(const MadeRun& made, ReportRequest request = {}) {
    request.directory = made.write(scratch / "run");
    return test::read_file(write_report(request, log, test::no_progress));
  }

  test::Scratch scratch;
  Log log;
};

TEST_F(Report, LeadsWithHeadlinesAndWarningsAndWritesFigures) {
  const std::string html = report_on({.last = {2022, 12, 31}, .log = "warning: 3 days were filled"},
                                     {.directory = {}, .png = true});
  EXPECT_THAT(html, HasSubstr("<h1>Mosquitoes and dengue, 2021–2022</h1>"));
  EXPECT_THAT(html, HasSubstr("<strong>1,460</strong><span>infections</span>"));
  EXPECT_THAT(html, HasSubstr("<strong>73,000</strong><span>infections per 100,000 a year</span>"));
  EXPECT_LT(html.find("3 days were filled"), html.find("<h2"));
  EXPECT_THAT(html, Not(HasSubstr("://")));
  for (const std::string name :
       {"maps", "infections", "r0", "temperature", "infections_per_capita", "ever_infected"}) {
    EXPECT_THAT(test::read_file(scratch / ("run/figures/" + name + ".png")),
                testing::StartsWith("\x89PNG"));
  }
}

TEST_F(Report, LeavesOutWhatTheRunLacks) {
  const std::string html = report_on({.grid = plane_grid(1, 30, 18, -66),
                                      .sea = {},
                                      .last = {2021, 1, 1},
                                      .variables = {"adults"},
                                      .settings = "[dengue]\nenabled = false"});
  EXPECT_THAT(html, HasSubstr("<h1>Mosquitoes, 1 Jan 2021</h1>"));
  EXPECT_THAT(html, HasSubstr("Adult mosquitoes"));
  EXPECT_THAT(html, Not(testing::AnyOf(HasSubstr("id=maps"), HasSubstr("nfections"))));
}

TEST_F(Report, SaysHowManyPeopleLiveWhereASpeciesNewlyCouldEstablish) {
  const std::string html =
      test::read_file(write_report({run_with_establishment(scratch / "run", {0, 8, 8, 0.9}),
                                    run_with_establishment(scratch / "today", {0, 0.9, 8, 8})},
                                   log, test::no_progress));
  EXPECT_THAT(html, HasSubstr("<strong>39 million</strong><span>people where aegypti could live"));
  EXPECT_THAT(html, HasSubstr("<strong>18 million</strong><span>people where aegypti newly"));
  EXPECT_THAT(html, HasSubstr("20 million where it no longer could"));
  EXPECT_THAT(html, HasSubstr("Aedes aegypti, against the baseline"));
}

TEST_F(Report, ComparesOverTheDaysInCommon) {
  const MadeRun baseline{.first = {2021, 7, 1}, .settings = "[scenario]\nwarming = -1.0"};
  const std::string html =
      report_on({}, {.directory = {}, .baseline = baseline.write(scratch / "cool")});
  EXPECT_THAT(html, HasSubstr("both runs are shown for Jul–Dec 2021 only"));
  EXPECT_THAT(html, HasSubstr("<strong>368</strong><span>infections</span><small>baseline: 368"));
  EXPECT_THAT(html, HasSubstr("scenario.warming<td class=text>-1.0<td class=text>0.0"));
}

TEST_F(Report, RefusesAFolderWithoutResults) {
  EXPECT_THAT(
      test::error_from<InputError>([&] { write_report({scratch.path()}, log, test::no_progress); }),
      HasSubstr("holds no run"));
  EXPECT_FALSE(std::filesystem::exists(scratch / "report.html"));
}

TEST_F(Report, KeepsToItsSizeEvenForNoise) {
  std::mt19937 random(1);
  const MadeRun noise{.grid = {{0, 0.1, 100}, {0, 0.1, 100}, std::nullopt},
                      .last = {2021, 2, 9},
                      .frequency = Frequency::daily,
                      .variables = {"temperature"},
                      .value = [&](std::string_view, std::size_t, int) { return random() % 1000; }};
  const std::string html = report_on(noise, {.directory = {}, .most_bytes = 600'000});
  EXPECT_LE(html.size(), 600'000);
  EXPECT_THAT(html, HasSubstr("daily means over blocks of 2 × 2 cells"));
}

TEST_F(Report, GivesUpDaysBeforeCellsAndWeighsBlocksByTheVariablesRule) {
  const MadeRun made{.grid = {{0, 1, 2}, {0, 1, 2}, 1.0}, .frequency = Frequency::daily};
  const ShownRuns shown = open_shown_runs(made.write(scratch / "run"), std::nullopt, log);
  const auto frames_within = [&](std::size_t values) {
    return read_map_frames(shown, values, test::no_progress);
  };
  EXPECT_EQ(frames_within(10'000).periods.size(), 365);
  EXPECT_EQ(frames_within(400).periods.size(), 53);
  MapFrames coarsened = frames_within(72);
  EXPECT_EQ(coarsened.block_side, 1);
  coarsened.coarsen();
  for (const MapFrames& maps : {frames_within(71), coarsened}) {
    ASSERT_EQ(maps.periods.size(), 12);
    ASSERT_EQ(maps.land.size(), 1);
    EXPECT_FLOAT_EQ(maps.layers[0].frames[0][0][0], 1016);
    EXPECT_FLOAT_EQ(maps.layers[1].frames[0][0][0], 16 + 8000.0F / 6);
  }
}

TEST_F(Report, WorksInABrowser) {
  if (test::Browser::find().empty()) GTEST_SKIP() << "no Chromium; set AEDESCAST_CHROMIUM";
  const std::string name = "</script><img src=x onerror=console.error(1)>";
  const std::string regions = test::feature_collection(
      {test::box_feature(name, 70, 10, 72, 13), test::box_feature("East", 72, 10, 74, 13)});
  MadeRun made{.variables = {"adults", "temperature", "infections"}};
  made.value = [](std::string_view variable, std::size_t cell, int day) {
    const int month = to_date(day - 1, Calendar::noleap).month;
    return variable == "adults" ? std::pow(2, month) : 3.0 * month - static_cast<double>(cell);
  };
  MadeRun baseline = made;
  baseline.value = [](std::string_view, std::size_t, int) { return 2.0; };
  report_on(made,
            {{}, baseline.write(scratch / "base"), {{scratch.write("regions.json", regions)}}});

  test::Browser browser(scratch / "run/report.html");
  const auto texts = [&](const std::string& selector) {
    return browser.evaluate("[...document.querySelectorAll('" + selector +
                            "')].map(e => e.textContent).join('|')");
  };
  const auto picture = [&] {
    return browser.evaluate("document.querySelector('.run + .run canvas').toDataURL()");
  };
  ASSERT_EQ(browser.evaluate(R"(new Promise(done => {
    setInterval(() => document.getElementById('maps').dataset.ready && done('ready'), 10);
    setTimeout(done, 30000);
  }))"),
            "ready")
      << testing::PrintToString(browser.complaints());

  browser.press(".time input", "Home", 36);
  EXPECT_EQ(texts(".time output"), "Jan 2021");
  const std::string january = picture();
  const std::string legend = texts(".ticks");
  browser.point_at("#map-temperature canvas", 0.375, 0.15);
  EXPECT_EQ(texts(".place"), "12.50°N 71.50°E, " + name);
  EXPECT_EQ(texts("#map-temperature .value"), "2|−6");

  for (int i = 0; i < 4; ++i) browser.press(".time input", "ArrowRight", 39);
  browser.point_at("#map-temperature canvas", 0.875, 0.5);
  EXPECT_EQ(texts(".time output"), "May 2021");
  EXPECT_EQ(texts(".value"), "≤ 2|32|2|8");
  EXPECT_NE(picture(), january);
  EXPECT_EQ(texts(".ticks"), legend);
  browser.point_at("#map-temperature canvas", 0.875, 0.85);
  EXPECT_EQ(texts(".value"), "|||");

  const std::string width = "document.querySelector('#map-adults canvas').width";
  const int small = std::stoi(browser.evaluate(width));
  browser.point_at("#map-adults h3 button", 0.5, 0.5, true);
  EXPECT_GT(std::stoi(browser.evaluate(width)), small);

  browser.evaluate("[...document.querySelectorAll('table')].at(-1).id = 'regions'");
  EXPECT_EQ(texts("#regions td:first-child"), name + "|East");
  browser.point_at("#regions th button", 0.5, 0.5, true);
  browser.point_at("#regions th button", 0.5, 0.5, true);
  EXPECT_EQ(texts("#regions td:first-child"), "East|" + name);
  EXPECT_THAT(browser.complaints(), testing::IsEmpty());
}

}  // namespace
}  // namespace aedescast::report
