#include <cmath>

#include "report/charts/axis_scale.h"
#include "report/escape.h"
#include "report/page.h"
#include "report/wording.h"
#include "support/files.h"

namespace aedescast::report {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::Not;

std::vector<std::string> tick_texts(const ChartAxis& axis, const std::vector<double>& values,
                                    Reach reach = Reach::near_zero) {
  std::vector<std::string> texts;
  for (const Tick& tick : fit_axis(axis, values, reach, 5).ticks) texts.push_back(tick.text);
  return texts;
}

/// The first line or area in the palette's first colour.
Shape first_data_shape(const Drawing& drawing) {
  for (const auto& mark : drawing.marks) {
    const auto* shape = std::get_if<Shape>(&mark);
    if (shape != nullptr && to_hex(shape->colour) == "#0072b2") return *shape;
  }
  return {};
}

TEST(Wording, RoundsNumbersForReading) {
  EXPECT_EQ(readable(71634.6), "71,635");
  EXPECT_EQ(readable(-0.012345), "−0.0123");
  EXPECT_EQ(readable(1.24e-6), "1.2×10⁻⁶");
  EXPECT_EQ(readable(std::nan("")), "–");
  EXPECT_EQ(in_words(71634531), "71.6 million");
  EXPECT_EQ(in_words(999.9e6), "1 billion");
  EXPECT_EQ(as_percent(0.1234), "12.3%");
}

TEST(Wording, NamesPeriodsBriefly) {
  const auto name = [](Date first, Date last, Calendar calendar = Calendar::standard) {
    return readable({to_day(first, calendar), to_day(last, calendar)}, calendar);
  };
  EXPECT_EQ(name({2022, 1, 1}, {2024, 12, 31}), "2022–2024");
  EXPECT_EQ(name({2022, 1, 1}, {2022, 12, 30}, Calendar::day_360), "2022");
  EXPECT_EQ(name({2022, 3, 1}, {2022, 3, 31}), "Mar 2022");
  EXPECT_EQ(name({2022, 1, 8}, {2022, 1, 14}), "8–14 Jan 2022");
  EXPECT_EQ(name({2022, 1, 29}, {2022, 2, 4}), "29 Jan – 4 Feb 2022");
  EXPECT_EQ(name({2022, 3, 5}, {2022, 3, 5}), "5 Mar 2022");
}

TEST(AxisScale, MarksRoundValues) {
  EXPECT_THAT(tick_texts({}, {3, 37}), ElementsAre("0", "10", "20", "30", "40"));
  EXPECT_THAT(tick_texts({}, {24.1, 25.9}), ElementsAre("24.0", "24.5", "25.0", "25.5", "26.0"));
  EXPECT_THAT(tick_texts({}, {-1e6, 2e6}), ElementsAre("−1 M", "0", "1 M", "2 M"));
  EXPECT_THAT(tick_texts({"", Scale::percent}, {0, 0.3}), ElementsAre("0%", "10%", "20%", "30%"));
  EXPECT_THAT(tick_texts({"", Scale::log}, {0, 2e-4, 0.05}),
              ElementsAre("10⁻⁴", "10⁻³", "10⁻²", "10⁻¹"));
  EXPECT_THAT(tick_texts({"", Scale::log}, {3, 12}), ElementsAre("2", "5", "10", "20"));
}

TEST(AxisScale, MarksDatesInTheAxissCalendar) {
  const auto marks = [](const char* first, const char* last, Calendar calendar) {
    return tick_texts({"", Scale::date, calendar}, day_numbers({first, last}, calendar),
                      Reach::data);
  };
  EXPECT_THAT(marks("2022-01-01", "2031-12-20", Calendar::standard),
              ElementsAre("2022", "2024", "2026", "2028", "2030"));
  EXPECT_THAT(marks("2022-09-10", "2023-08-30", Calendar::day_360),
              ElementsAre("Oct 2022", "Jan 2023", "Apr", "Jul"));
  EXPECT_THAT(marks("2022-02-29", "2022-03-01", Calendar::day_360),
              ElementsAre("29 Feb 2022", "30 Feb", "1 Mar"));
}

TEST(Chart, LeavesGapsAndKeepsThePeakOfALongLine) {
  Series series;
  for (int i = 0; i < 40'000; ++i) {
    series.x.push_back(i);
    series.y.push_back(i == 12'345 ? 10 : i == 30'000 ? std::nan("") : 0);
  }
  const Shape line = first_data_shape(draw(Chart{.title = "", .series = {series}}));
  ASSERT_EQ(line.parts.size(), 2);
  EXPECT_LT(line.parts[0].size(), 2000);
  double top = HUGE_VAL;
  for (const Point& point : line.parts[0]) top = std::min(top, point.y);
  EXPECT_NEAR(line.parts[0][0].y - top, 230, 1e-9);  // the plot's whole height
}

TEST(Chart, BarsAreAsLongAsTheirValues) {
  const Drawing drawing = draw(BarChart{"", {}, {"a", "b"}, {{"", {3, -1}, {2, -2}, {4, 0}}}});
  std::vector<double> lengths;
  for (const auto& mark : drawing.marks) {
    const auto* shape = std::get_if<Shape>(&mark);
    if (shape == nullptr || shape->paint != Shape::Paint::filled) continue;
    lengths.push_back(shape->parts[0][1].x - shape->parts[0][0].x);
  }
  ASSERT_EQ(lengths.size(), 2);
  EXPECT_NEAR(lengths[0] / lengths[1], -3, 1e-9);
}

TEST(Chart, DrawsAwkwardDataWithFiniteCoordinates) {
  const double nan = std::nan("");
  const std::vector<std::vector<double>> cases{
      {},       {5},           {0, 0},           {nan, nan},     {7, 7},
      {-1, -2}, {1, HUGE_VAL}, {1e-310, 2e-310}, {1e-200, 1e200}};
  for (const Scale scale : {Scale::linear, Scale::percent, Scale::log}) {
    for (const std::vector<double>& values : cases) {
      const Chart chart{
          "", {"", scale}, {"", scale}, {{"", values, values}}, {{"", values, values, values}}};
      const BarChart bars{"", {"", scale}, {"a", "b"}, {{"", values, values, values}}};
      const std::string svg = to_html(draw(chart)) + to_html(draw(bars));
      EXPECT_THAT(svg, Not(testing::ContainsRegex("[ M(-](nan|inf)")))
          << testing::PrintToString(values);
    }
  }
}

TEST(Page, KeepsUsersTextAsTextEverywhere) {
  const std::string text = "\"'><img src=x>&\xff";
  Page page(text);
  page.set_subtitle(text);
  page.section(text);
  page.paragraph(text);
  page.headlines({{text, text, text}});
  page.table({{text}, {{text}}}, text);
  page.messages({{Log::Level::warning, text}});
  page.folded_text(text, text);
  page.figure("../" + text, draw(Chart{text, {text}, {text}, {{text, {1}, {1}}}, {}, {{1, text}}}),
              text);
  page.figure("../" + text, draw(BarChart{text, {text}, {text}, {{text, {1}}}}));

  EXPECT_THAT(page.html(), Not(HasSubstr("<img src=x")));
  EXPECT_THAT(page.html(), HasSubstr("<h1>&quot;&#39;&gt;&lt;img src=x&gt;&amp;\uFFFD</h1>"));
  EXPECT_THAT(page.figures()[0].name, testing::MatchesRegex("[a-z_]+"));
  EXPECT_EQ(page.figures()[1].name, page.figures()[0].name + "_2");
  EXPECT_THAT(to_png(page.figures()[0].drawing, 1), testing::StartsWith("\x89PNG"));
  EXPECT_EQ(json_string("</script>\"\\"), R"("\u003c/script\u003e\u0022\u005c")");
}

}  // namespace
}  // namespace aedescast::report
